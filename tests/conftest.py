import os

import pytest
from hypothesis import settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """An empty data folder for each test, on a system that speaks English."""
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("LEVADA_HOME", str(folder))
    monkeypatch.setattr("ui.settings.system_language", lambda: "en")
    monkeypatch.setattr("ui.cli.main.system_language", lambda: "en")
    monkeypatch.setenv("LANGUAGE", "en")
    return folder
