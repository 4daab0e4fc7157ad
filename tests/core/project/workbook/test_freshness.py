"""Which rows say that they have changed, as LibreOffice calculates it after each kind of edit."""

import shutil

import openpyxl
import pytest

from core.calculations.registry import CALCULATIONS
from core.language.messages import Style
from core.project.project import Project
from core.project.workbook.opening import open_project
from tests.core.project.workbook.libreoffice import needs_libreoffice, resaved
from tests.core.project.workbook.projects import case, cell_under, full_project, own_equipment, save_plain
from tests.support import edit_xlsx

pytestmark = needs_libreoffice
CHANGED = "Changed: open in Levada to recalculate"
REGULATORS, PIVOTS, SPANS = "Regulated pressure", "Pivot nozzle chart", "Pivot spans"
ODD = 'a "b" *?\x01\N{DROPLET}' + "x" * 300


def farm():
    pivot = CALCULATIONS["pivot"].example()
    spans = case("pivot", spans=[{"length": 30, "elevation": 0}, {"length": 20, "elevation": 1}]).tables[
        "spans"
    ]
    pivot = pivot.with_values(length=None, slope=None, elevation=0.0).with_table("spans", spans)
    cases = {
        "regulator": (
            case("regulator", name="A", model="Komet KPR-X 10", inlet=300.5, flow=1.5),
            case("regulator", name="Own", model="my regulator", inlet=200, flow=1),
            case("regulator", name=ODD, model="Komet KPR-X 10", inlet="abc"),
        ),
        "pivot": (pivot.with_values(name="North"), pivot.with_values(name="South")),
        "catch-cans": (CALCULATIONS["catch-cans"].example().with_values(name="Cans", design="South"),),
    }
    return Project(cases=cases, equipment={"regulator": own_equipment()["regulator"][:1]})


def long_numbers():
    """In another unit than they were typed in, these take all 15 figures of a cell."""
    flows = {inlet: inlet / 130 for inlet in range(100, 600, 3)}
    cases = [case("regulator", name=f"c{p}", model="PSR-2-10", inlet=p, flow=q) for p, q in flows.items()]
    return Project().with_cases("regulator", cases)


def put(sheet, header, row, value):
    return lambda book: setattr(cell_under(book[sheet], header, row), "value", value)


def swap(name, first, second):
    """As sorting does: formulas move with their rows."""

    def change(book):
        for row, to in ((first, 99), (second, first), (99, second)):
            book[name].move_range(f"A{row}:CZ{row}", rows=to - row, translate=True)

    return change


def replace_all(name, old, new):
    """As Excel does: in numbers and formulas too."""

    def change(book):
        for cell in (cell for row in book[name].iter_rows() for cell in row if old in str(cell.value)):
            text = str(cell.value).replace(old, new)
            cell.value = float(text) if cell.data_type == "n" else text

    return change


EDITS = {
    "nothing": (lambda book: None, set()),
    "a number": (put(REGULATORS, "Inlet", 2, 300.6), {"A"}),
    "a number as text": (put(REGULATORS, "Inlet", 2, "300.5"), {"A"}),
    "a number replaced all over": (replace_all(REGULATORS, "300.5", "350"), {"A"}),
    "a model replaced all over": (replace_all(REGULATORS, "KPR-X-10", "KPR-X-15"), {"A", "odd"}),
    "the end of a long text": (put(REGULATORS, "Case", 4, ODD.replace("\x01", "_x0001_") + "y"), {"odd"}),
    "a formula of the same value": (put(REGULATORS, "Inlet", 2, "=601/2"), set()),
    "an empty cell": (put(REGULATORS, "Flow", 4, 0), {"odd"}),
    "a remark": (put(REGULATORS, "Consultant", 2, "fine"), set()),
    "a unit": (put(REGULATORS, "Flow", 1, "Flow (L/s)"), {"A", "Own", "odd"}),
    "sorted cases": (swap(REGULATORS, 2, 3), set()),
    "own equipment": (put("Catalogue - Regulators", "Declared", 2, 70), {"Own"}),
    "a span": (put(SPANS, "Length", 2, 31), {"North"}),
    "a cleared zero": (put(SPANS, "Ground elevation", 2, None), {"North"}),
    "a named case's span": (put(SPANS, "Length", 5, 31), {"South", "Cans"}),
    "a named case": (put(PIVOTS, "Case", 3, "West"), {"West", "Cans"}),
    "sorted spans": (swap(SPANS, 2, 3), {"North"}),
    "a span more": (lambda book: book[SPANS].append(["North", 10]), {"North"}),
    "a span with no name": (lambda book: book[SPANS].append([None, 10]), {"South", "Cans"}),
    "one after a gap": (lambda book: book[SPANS].cell(9, 2, 10), {"North", "South", "Cans"}),
    "a span less": (lambda book: book[SPANS].delete_rows(5), {"South", "Cans"}),
}


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    folder = tmp_path_factory.mktemp("edits")
    saved = save_plain(farm(), folder / "farm.xlsx").read_bytes()
    changes = {name: change for name, (change, _) in EDITS.items()}
    changes["a case more"] = lambda book: book[REGULATORS].append(["B", "PSR-2", 100, 1])
    changes["an error"] = put(REGULATORS, "Flow", 2, "#N/A")
    for name, change in changes.items():
        (folder / f"{name}.xlsx").write_bytes(saved)
        edit_xlsx(folder / f"{name}.xlsx", change)
    edit_xlsx(save_plain(full_project(), folder / "full.xlsx"), lambda book: None)
    save_plain(long_numbers(), folder / "digits.xlsx", Style("en", {"pressure": "kgf/cm²", "flow": "m³/s"}))
    edit_xlsx(folder / "digits.xlsx", lambda book: None)
    names = (*changes, "full", "digits")
    return {path.stem: path for path in resaved([folder / f"{name}.xlsx" for name in names])}


def marked(rows):
    return {"odd" if len(row[0]) > 99 else row[0] for row in rows if CHANGED in row}


@pytest.mark.parametrize("edit", EDITS)
def test_just_the_cases_that_an_edit_bears_on_are_marked(recalculated, edit):
    book, expected = openpyxl.load_workbook(recalculated[edit], data_only=True), EDITS[edit][1]
    assert marked(row for name in (REGULATORS, PIVOTS, "Catch cans") for row in book[name].values) == expected
    on_summary = marked(row for row in book["Summary"].values if row[0])
    assert on_summary - {REGULATORS, PIVOTS, "Catch cans", "Status"} == {
        n.replace("West", "South") for n in expected
    }
    assert ("Status" in on_summary) == bool(expected)
    assert bool(marked(book["Pivot outlets"].values)) == bool(expected & {"North", "South", "West"})


def test_an_error_in_an_input_counts_as_a_change(recalculated):
    assert marked(openpyxl.load_workbook(recalculated["an error"], data_only=True)[REGULATORS].values) == {
        "A"
    }


def test_the_user_s_formula_in_an_input_gives_its_value_and_is_not_overwritten(recalculated):
    opened = open_project(recalculated["a formula of the same value"])
    assert opened.project.cases["regulator"][0].values["inlet"] == 300_500
    assert repr(opened.foreign) == f"(formulas on the sheet “{REGULATORS}”,)"


def test_an_added_case_shows_on_the_summary(recalculated):
    book = openpyxl.load_workbook(recalculated["a case more"], data_only=True)
    assert marked(book["Summary"].values) == {"Status", REGULATORS}


def test_nothing_is_marked_in_an_untouched_project_of_every_kind(recalculated):
    book = openpyxl.load_workbook(recalculated["full"], data_only=True)
    assert not [sheet.title for sheet in book if any(CHANGED in row for row in sheet.values)]
    assert all(
        cell_under(book[repr(each.title)], "→ Status").value == "Up to date" for each in CALCULATIONS.values()
    )


def test_no_number_is_too_long_to_be_recognised(recalculated):
    once = recalculated["digits"]
    again = shutil.copy(once, once.with_name("again.xlsx"))
    edit_xlsx(again, lambda book: None)
    for path in (once, *resaved([again])):
        book = openpyxl.load_workbook(path, data_only=True)
        assert marked(book[REGULATORS].values) == marked(book["Summary"].values) == set()
        assert open_project(path).foreign == ()


def test_the_marks_are_not_taken_for_the_user_s_writing(recalculated):
    assert open_project(recalculated["a named case's span"]).foreign == ()
