import json

import pytest

from ui.cli.main import run


@pytest.fixture
def levada(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def call(*arguments, status=0):
        try:
            found = run([str(argument) for argument in arguments])
        except SystemExit as stop:
            found = stop.code
        printed = capsys.readouterr()
        assert found == status, printed.err
        call.errors = printed.err
        return (
            json.loads(printed.out)["cases"]
            if "--json" in arguments and "catalog" not in arguments
            else printed.out
        )

    return call
