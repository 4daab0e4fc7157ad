"""A confirmed map, and the names and headers that go with it, on the next sheet."""

import json

import pytest

from core.calculations.registry import CALCULATIONS
from core.storage import data_folder
from core.tables.remembered import place_of
from core.tables.target import Target
from tests.support import write_xlsx
from tests.ui.window.importing.selecting import importing

MCA = 9806.65
HEADER = ["Válvula", "Alfa", "Q (L/h)"]


@pytest.fixture
def bring(user, tmp_path):
    def run(rows, work=lambda importer: None, table=""):
        user.page.editor.set_all([])
        importing(user, write_xlsx(tmp_path / "theirs.xlsx", rows), work, table)
        return user.page.cases

    return run


def valves(count, model="Senninger dez"):
    return [[model, 30 + n, 1500] for n in range(count)]


def explain(importer):
    importer.select("A2:A4").say("model").name("Senninger dez", "senninger-psr2-10")
    importer.select("B2:B4").say("inlet", "mca")


def inlets(cases):
    return [round(case.values["inlet"] / MCA, 6) for case in cases]


def store(text):
    path = data_folder() / "imports.json"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


def test_a_map_is_shown_on_a_longer_sheet_whose_columns_have_moved(user, bring):
    def look(importer):
        assert importer.dialog.recalled.isVisible() and importer.cells("inlet") == "C4:C23"
        assert any("“Nova” (A4:A23)" in text and text.startswith("?") for text in importer.checks)

    user.start()
    bring([HEADER, *valves(3)], explain)
    rows = [["Nova", "Válvula", "Alfa", "Q (L/h)"], *([n * n, *row] for n, row in enumerate(valves(20)))]
    cases = bring([["Outra fazenda"], [], *rows], look)
    assert inlets(cases) == list(range(30, 50))
    assert {case.values["model"] for case in cases} == {"senninger-psr2-10"}


def test_a_value_typed_last_time_is_a_doubt_and_the_map_can_be_turned_down(user, bring):
    def first(importer):
        importer.select("A2:A4").say("inlet", "mca").type("model", "PSR-2-10")

    def second(importer):
        assert any("Typed for the last sheet" in text and "Model" in text for text in importer.checks)
        assert importer.dialog.confirm.text() == "Confirm and import"
        user.press("propose-afresh", importer.dialog)
        assert not importer.dialog.recalled.isVisible() and "Still missing: Model" in "".join(importer.checks)
        user.press("undo", importer.dialog)

    user.start()
    rows = [row[1:] for row in (HEADER, *valves(3))]
    bring(rows, first)
    assert inlets(bring(rows, second)) == [30, 31, 32]


def test_other_headers_get_no_map_and_a_cancelled_one_is_not_kept(user, bring):
    def cancel(importer):
        assert not importer.dialog.recalled.isVisible()
        explain(importer)
        importer.dialog.reject()

    user.start()
    bring([HEADER, *valves(3)], cancel)
    assert not (data_folder() / "imports.json").exists()
    bring([HEADER, *valves(3)], explain)
    assert not bring([["Válvula", "Beta", "Q (L/h)"], *valves(3)], cancel)


def test_the_headers_and_names_of_format_1_still_serve_and_are_kept(user, bring):
    place = place_of(Target.cases(CALCULATIONS["regulator"].inputs))
    headers = {place: {"alfa mca": "inlet"}, "elsewhere:": {"beta": ""}}
    names = {"regulator": {"senninger dez": "senninger-psr2-10"}}
    path = store(json.dumps({"format": 1, "headers": headers, "names": names}))
    user.start()
    cases = bring([["Válvula", "Alfa (mca)", "Q (L/h)"], *valves(3)])
    assert inlets(cases) == [30, 31, 32] and cases[0].values["model"] == "senninger-psr2-10"
    stored = json.loads(path.read_text())
    assert (stored["format"], stored["headers"], stored["names"]) == (1, headers, names)


@pytest.mark.parametrize("stored", ["not JSON", json.dumps({"format": 2})])
def test_a_store_that_cannot_be_used_is_left_alone(user, bring, stored):
    path = store(stored)
    user.start()
    assert (len(bring([HEADER, *valves(3)], explain)), path.read_text()) == (3, stored)


def test_rows_that_were_left_out_last_time_are_a_doubt(user, bring):
    def first(importer):
        importer.select("B2:B6").say("flow", "L/h")
        importer.follow("-A4")

    def second(importer):
        assert "? Left out, as on the last sheet: 4." in importer.checks

    user.start(page="drip-check")
    rows = [["Zeta", "Alfa"], ["um", 2.0], ["dois", 2.1], ["torto", 9.0], ["três", 1.9], ["quatro", 2.2]]
    bring(rows, first, "readings")
    (case,) = bring([*rows, ["cinco", 2.0]], second, "readings")
    assert len(case.tables["readings"]) == 5
