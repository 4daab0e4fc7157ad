"""What a command reads from its tables, in a form that corpus.jsonl can hold."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

from core.catalog.catalog import Catalog
from core.declaring.records import Unreadable
from core.language.messages import Refusal, Style
from ui.cli.cases import project_of
from ui.cli.parser import parse

FOLDER = Path(__file__).parent
_CATALOG = Catalog()


def entries():
    return [json.loads(line) for line in (FOLDER / "corpus.jsonl").read_text(encoding="utf-8").splitlines()]


def arguments_of(entry, folder):
    """The entry's table is text whose lines are parted by |, and takes the place of {} in its command."""
    if "table" in entry:
        (folder / "t.csv").write_text(entry["table"].replace("|", "\n"), encoding="utf-8")
    files = {word: str(FOLDER / word) for word in entry["command"] if word.startswith(("inputs/", "sheets/"))}
    return [{**files, "{}": str(folder / "t.csv")}.get(word, word) for word in entry["command"]]


def _text(value):
    if isinstance(value, Unreadable):
        return f"!{value.text}"
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def _columns(records):
    """Each field's values in SI, and each of the user's columns, from the first record to the last."""
    rows = [
        {**each.values, **{f"own {header}": cell for header, cell in each.own.items()}} for each in records
    ]
    names = sorted({name for row in rows for name in row})
    return {name: ";".join(_text(row.get(name, "")) for row in rows) for name in names}


def reading_of(arguments):
    told = []
    try:
        project = project_of(parse(arguments, Style()), _CATALOG, told.append)
    except Refusal as refusal:
        return {"refusal": repr(refusal.message)}
    cases = [case for each in project.cases.values() for case in each]
    tables = [{name: _columns(rows) for name, rows in case.tables.items()} for case in cases]
    found = {
        "cases": _columns(cases),
        "tables": tables if any(tables) else [],
        "doubts": [
            f"{at}: {' '.join((*doubt[:3], *doubt.fields))}"
            for at, case in enumerate(cases)
            for doubt in case.doubts
        ],
        "told": list(map(repr, told)),
    }
    return {key: value for key, value in found.items() if value}


def rewrite():
    """After a deliberate change. Read the difference before keeping it."""
    with TemporaryDirectory() as folder:
        found = [{**each, "read": reading_of(arguments_of(each, Path(folder)))} for each in entries()]
    lines = (json.dumps(each, ensure_ascii=False) + "\n" for each in found)
    (FOLDER / "corpus.jsonl").write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    rewrite()
