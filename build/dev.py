"""Set up .venv if need be, then run the program or the tests.

python build/dev.py run [ARGUMENTS]     the window, or a command
python build/dev.py test [ARGUMENTS]    pytest
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
_QT_LIBRARIES = (
    "libegl1 libgl1 libglib2.0-0 libfontconfig1 libdbus-1-3 libxkbcommon0 libxkbcommon-x11-0 libxcb-cursor0 "
    "libxcb-icccm4 libxcb-keysyms1 libxcb-shape0 fonts-dejavu-core"
)


def python_in(environment: Path) -> Path:
    return environment / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def environment_with(folder: Path, recipe: str, *pip_arguments: str | Path) -> Path:
    """The Python of an environment after `pip install`, which runs again when `recipe` changes."""
    stamp = folder / "installed.txt"
    if not stamp.exists() or recipe not in stamp.read_text(encoding="utf-8"):
        if not python_in(folder).exists():
            venv.create(folder, with_pip=True)
        print(f"Installing into {folder}…", file=sys.stderr)
        subprocess.run(
            [python_in(folder), "-m", "pip", "install", "--quiet", *pip_arguments],
            check=True,
            stdout=sys.stderr,
        )
        stamp.write_text(recipe, encoding="utf-8")
    return python_in(folder)


def _install_qt_libraries(python: Path) -> None:
    """On Linux, Qt needs libraries that pip cannot supply. Only root can have them installed unasked."""
    if (
        sys.platform != "linux"
        or subprocess.run([python, "-c", "import PyQt6.QtWidgets"], capture_output=True).returncode == 0
    ):
        return
    command = f"apt-get update -qq && apt-get install -y -qq --no-install-recommends {_QT_LIBRARIES}"
    if os.geteuid() != 0 or subprocess.run(command, shell=True, stdout=sys.stderr).returncode:
        print(
            f"Qt lacks system libraries. On Debian or Ubuntu: sudo apt-get install {_QT_LIBRARIES}",
            file=sys.stderr,
        )


def main() -> int:
    task, *arguments = sys.argv[1:] or [""]
    if task not in ("run", "test"):
        print(__doc__, file=sys.stderr)
        return 2
    extra = "[dev]" * (task == "test")
    recipe = (ROOT / "pyproject.toml").read_text(encoding="utf-8") + extra
    python = environment_with(ROOT / ".venv", recipe, "--editable", f"{ROOT}{extra}")
    _install_qt_libraries(python)
    if task == "run":
        return subprocess.run([python, ROOT / "main.py", *arguments]).returncode
    return subprocess.run([python, "-m", "pytest", *arguments], cwd=ROOT).returncode


if __name__ == "__main__":
    sys.exit(main())
