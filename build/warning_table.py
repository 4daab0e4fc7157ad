"""Write the table of warnings in docs/commands.md from their declarations: python build/warning_table.py"""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs" / "commands.md"
_HEAD = "| Warning code | Usual level | Meaning | Usual remedy |\n|---|---|---|---|\n"


def with_table(page: str) -> str:
    from core.calculations.registry import every_code
    from core.language.messages import Style

    rows = (
        f"| `{code.name}`{'†' if code.inherited else ''} | {code.level.key} | {code.meaning} | "
        f"{Style().text(code.remedy)} |\n"
        for code in sorted(every_code(), key=lambda code: (-code.level, code.name))
    )
    return re.sub(r"\| Warning code .*\n(\|.*\n)*", lambda found: _HEAD + "".join(rows), page)


if __name__ == "__main__":
    sys.path.insert(0, str(ROOT))
    PAGE.write_text(with_table(PAGE.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
