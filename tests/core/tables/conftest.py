import json
import shlex
from pathlib import Path

import pytest

from ui.cli.main import run

INPUTS = Path(__file__).parent / "inputs"
DOUBTS = ("unread_input", "implausible_input", "reading_assumed")


class Answer:
    """A command's cases, as JSON gives them."""

    def __init__(self, status, out, err):
        self.refusal = err if status == 2 else ""
        self.cases = json.loads(out)["cases"] if status < 2 else []

    def __getitem__(self, key):
        assert not self.refusal and not any(case["error"] for case in self.cases), self.__dict__
        return [case["results"][key] for case in self.cases]

    @property
    def names(self):
        return [case["name"] for case in self.cases]

    @property
    def doubts(self):
        assert self.cases, self.refusal
        warnings = (warning for case in self.cases for warning in case["warnings"])
        doubts = (each for each in warnings if each["code"] in DOUBTS and each["level"] != "note")
        return [f"{each['code']}: {each['message']}" for each in doubts]


@pytest.fixture
def read(capsys, tmp_path, monkeypatch):
    """Runs a command on a file of inputs/, on a path, or on text whose lines are parted by |."""
    monkeypatch.chdir(INPUTS)

    def call(command, table):
        if isinstance(table, str) and "|" in table:
            (tmp_path / "t.csv").write_text("sep=;\n" + table.replace("|", "\n"), encoding="utf-8")
            table = tmp_path / "t.csv"
        words = shlex.split(command)
        flag = [] if words[-1].startswith("--") or words[-1] == "recalc" else ["--table"]
        status = run([*words, *flag, str(table), "--json"])
        return Answer(status, *capsys.readouterr())

    return call
