"""Levada's entry point: the window, or a command."""

import sys

from ui.cli.main import run


def main() -> int:
    return run(sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
