"""Sorts, renames, deletions and dates, in a workbook of today and in one of format 2."""

import datetime
import shutil
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

from core.api import recalculate
from core.calculations.registry import CALCULATIONS
from core.declaring.fields import scalars
from core.declaring.records import Record, Unreadable
from core.language.messages import Style
from core.project.project import Project
from core.project.workbook.opening import open_project
from tests.core.project.workbook.libreoffice import needs_libreoffice, resaved
from tests.core.project.workbook.projects import case, cell_under, own_equipment, save_plain
from tests.support import SAMPLES, edit_xlsx

HERE = Path(__file__).parent
LATERALS, PROFILES, SPANS, PIPES = "Drip lateral", "Lateral profiles", "Pivot spans", "System pipes"
LATERAL = {"k": 0.16, "x": 0.5, "length": 80, "spacing": 0.5, "diameter": 13.8}


def lateral(name, pressure, *elevations):
    profile = [{"distance": 40 * at, "elevation": height} for at, height in enumerate(elevations)]
    return case("lateral", name=name, pressure=pressure, profile=profile, **LATERAL)


def farm():
    pipes = [
        {"start": "A", "end": end, "length": 10, "diameter": 50, "feeds": "Plot", "shift": end}
        for end in "BC"
    ]
    cases = {
        "regulator": (case("regulator", model="by flow", inlet=300, flow=1),),
        "lateral": (lateral("Up", 150, 0, 3, 6), lateral("Down", 160, 9, 5, 1), lateral("Level", 170)),
        "block": (
            case("block", name="Plot", rows=2, row_spacing=3, manifold_diameter=40, pressure=99, **LATERAL),
        ),
        "system": (case("system", name="Main", pressure=200, pipes=pipes),),
    }
    return Project(cases=cases, equipment={"regulator": own_equipment()["regulator"][1:]})


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    return save_plain(farm(), tmp_path_factory.mktemp("farm") / "farm.xlsx")


@pytest.fixture
def edited(saved, tmp_path):
    def edit(*changes, source=saved):
        path = Path(shutil.copy(source, tmp_path / "edited.xlsx"))
        edit_xlsx(path, lambda book: [change(book) for change in changes])
        return open_project(path)

    return edit


def put(sheet, header, row, value):
    return lambda book: setattr(cell_under(book[sheet], header, row), "value", value)


def reverse(name, checks=True):
    """As a sort does. Without `checks`, only the inputs were selected."""

    def change(book):
        for column in book[name].iter_cols():
            if checks or not column[0].value.startswith("→"):
                for cell, value in zip(column[1:], [cell.value for cell in column[:0:-1]], strict=True):
                    cell.value = value

    return change


def copy_row(name, row):
    return lambda book: book[name].append([cell.value for cell in book[name][row]])


def profiles(opened):
    """Each lateral's elevations and kinds of doubt."""
    return {
        each.name: (
            [row.values["elevation"] for row in each.tables.get("profile", ())],
            [doubt.kind for doubt in each.doubts],
        )
        for each in opened.project.cases["lateral"]
    }


UP, DOWN, LEVEL = ([0, 3, 6], []), ([9, 5, 1], []), ([], [])


@pytest.mark.parametrize("checks", [True, False])
def test_every_table_survives_a_sort(edited, checks):
    tables = (PROFILES, PIPES, "Catalogue regulator curves")
    opened = edited(*(reverse(name, checks) for name in tables))
    assert (opened.project, opened.foreign, len(opened.remarks)) == (farm(), (), len(tables))


@pytest.mark.parametrize("checks", [True, False])
def test_sorted_cases_keep_their_tables(edited, checks):
    opened = edited(reverse(LATERALS, checks))
    assert (opened.project.cases["lateral"], opened.remarks) == (farm().cases["lateral"][::-1], ())


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ([put(PROFILES, "Row order", 2, 2.5)], ([3, 0, 6], [])),
        ([lambda book: book[PROFILES].append(["Up", 120, 7])], ([0, 3, 6, 7], [])),
        ([copy_row(PROFILES, 4)], ([0, 3, 6, 6], [])),
        ([copy_row(PROFILES, 2)], ([0, 3, 6, 0], ["order_changed"])),
        ([put(PROFILES, "Row order", 3, "second")], ([0, 3, 6], ["order_changed"])),
        ([put(PROFILES, "Elevation", 3, 4), reverse(PROFILES)], ([0, 4, 6], [])),
        (
            [reverse(PROFILES), lambda book: book[PROFILES].append(["Up", 120, 7])],
            ([0, 3, 6, 7], ["order_changed"]),
        ),
        ([put(PROFILES, header, 3, None) for header in ("Case", "Distance", "Elevation")], ([0, 6], [])),
    ],
)
def test_rows_follow_their_numbers_or_the_case_says_so(edited, changes, expected):
    assert profiles(edited(*changes))["Up"] == expected


def test_format_2_spans_that_were_sorted_give_their_answer():
    (pivot,) = recalculate(HERE / "spans-sorted.xlsx")
    assert [span["length_m"] for span in pivot["inputs"]["spans"]] == [54, 54, 54, 48, 48, 20]
    assert any("earlier order" in warning["message"] for warning in pivot["warnings"])


def test_every_format_2_table_survives_a_sort(edited):
    source = SAMPLES / "format-2-en.xlsx"
    before = open_project(source).project

    def reverse_all(book):
        for sheet in book:
            if "→ #" in (headers := [cell.value for cell in sheet[1]]) and "→ Status" not in headers:
                reverse(sheet.title)(book)

    after = edited(reverse_all, source=source).project
    assert after.equipment == before.equipment
    for name, cases in before.cases.items():
        assert [each.tables for each in after.cases[name]] == [each.tables for each in cases]
    assert [doubt.kind for doubt in after.cases["pivot"][0].doubts] == ["order_restored"]
    assert after.cases["catch-cans"] == before.cases["catch-cans"]


def test_a_format_2_row_that_is_changed_is_told_from_one_that_is_moved(edited):
    source = HERE / "lateral-renamed.xlsx"
    change = put(PROFILES, "Elevation", 3, 4)
    assert profiles(edited(change, source=source))["Row B"] == ([0, 4, 6], [])
    assert profiles(edited(change, reverse(PROFILES), source=source))["Row B"] == (
        [0, 4, 6],
        ["order_restored"],
    )
    without_checks = edited(change, reverse(PROFILES, checks=False), source=source)
    assert profiles(without_checks)["Row B"] == ([6, 4, 0], ["order_changed"])


def test_a_format_2_case_that_was_renamed_keeps_its_table():
    (found,) = recalculate(HERE / "lateral-renamed.xlsx")
    assert (found["name"], len(found["inputs"]["profile"])) == ("Row B", 3)


def rename(row, name, sheet=LATERALS):
    return put(sheet, "Case", row, name)


def replace_all(sheet, old, new):
    """As Excel does: in formulas too."""

    def change(book):
        for cell in (cell for row in book[sheet].iter_rows() for cell in row if old in str(cell.value)):
            cell.value = cell.value.replace(old, new)

    return change


def doubted(expected, kind="detached"):
    return expected[0], [kind]


EDITS = {
    "a rename": ([rename(2, "Hill")], {"Hill": UP, "Down": DOWN, "Level": LEVEL}),
    "a rename by Replace All": (
        [replace_all(LATERALS, "Down", "Far")],
        {"Up": UP, "Far": DOWN, "Level": LEVEL},
    ),
    "a rename with a change and a sort": (
        [rename(2, "Hill"), put(LATERALS, "Length", 2, 70), reverse(LATERALS)],
        {"Hill": UP, "Down": DOWN, "Level": LEVEL},
    ),
    "a rename on both sheets": (
        [rename(2, "Hill"), *(rename(row, "Hill", PROFILES) for row in (2, 3))],
        {"Hill": UP, "Down": DOWN, "Level": LEVEL},
    ),
    "a chain of renames": (
        [rename(2, "Down"), rename(3, "Far")],
        {"Down": doubted(UP), "Far": DOWN, "Level": LEVEL},
    ),
    "a swap on both sheets": (
        [rename(2, "Down"), rename(3, "Up")]
        + [rename(row, "Down" if row < 5 else "Up", PROFILES) for row in range(2, 8)],
        {"Down": UP, "Up": DOWN, "Level": LEVEL},
    ),
    "a copy": (
        [copy_row(LATERALS, 2), rename(5, "Copy")],
        {"Up": UP, "Down": DOWN, "Level": LEVEL, "Copy": doubted(LEVEL)},
    ),
    "a deletion": ([lambda book: book[LATERALS].delete_rows(3)], {"Up": UP, "Level": LEVEL}),
    "a case typed anew under another name": (
        [lambda book: book[LATERALS].delete_rows(3), lambda book: book[LATERALS].append(["New", None, 1])],
        {"Up": UP, "Level": LEVEL, "New": doubted(LEVEL)},
    ),
    "a rename in the table alone": (
        [rename(row, "Hill", PROFILES) for row in (2, 3, 4)],
        {"Up": doubted(LEVEL), "Down": DOWN, "Level": LEVEL, "Hill": doubted(UP, "rows_only")},
    ),
}


@pytest.mark.parametrize("edit", EDITS)
def test_a_table_follows_its_case_or_the_case_says_so(edited, edit):
    changes, expected = EDITS[edit]
    assert profiles(edited(*changes)) == expected


def test_a_format_2_rename_by_replace_all_is_doubted(edited):
    opened = edited(replace_all(LATERALS, "Row A", "Row B"), source=HERE / "lateral-renamed.xlsx")
    assert profiles(opened) == {"Row B": doubted(LEVEL)}


def test_those_that_name_a_renamed_case_or_entry_follow(edited):
    opened = edited(
        rename(2, "Hill", repr(CALCULATIONS["block"].title)), put("Catalogue - Regulators", "ID", 2, "bench")
    )
    project, (entry,) = opened.project, farm().equipment["regulator"]
    assert {pipe.text("feeds") for pipe in project.cases["system"][0].tables["pipes"]} == {"Hill"}
    assert project.cases["regulator"][0].text("model") == "bench"
    assert (project.equipment["regulator"], opened.foreign) == ((entry.with_values(name="bench"),), ())


def test_a_deleted_case_stays_deleted_and_its_rows_are_not_overwritten(edited):
    opened = edited(lambda book: book["Catch cans"].delete_rows(2), source=SAMPLES / "format-2-en.xlsx")
    assert "catch-cans" not in opened.project.cases
    assert "“Example” was deleted" in repr(opened.remarks)
    assert "rows of the deleted “Example”" in repr(opened.foreign)


def test_format_1_cannot_tell_a_rename_so_both_cases_say_so(edited):
    found = profiles(edited(rename(3, "Other"), source=SAMPLES / "format-1-en.xlsx"))
    assert (found["Other"][1], found["Hill"][1]) == (["detached"], ["rows_only"])


@needs_libreoffice
def test_sorts_and_renames_outlast_a_save_by_libreoffice(edited, tmp_path):
    expected = edited(rename(2, 'The "hill"'), reverse(PROFILES)).project
    older = shutil.copy(HERE / "spans-sorted.xlsx", tmp_path / "older.xlsx")
    found = [open_project(path).project for path in resaved([tmp_path / "edited.xlsx", older])]
    assert found == [expected, open_project(older).project]


def test_text_columns_are_text_in_their_empty_rows_too(tmp_path):
    cases = {name: (each.example(),) for name, each in CALCULATIONS.items() if not each.is_slow}
    book = openpyxl.load_workbook(save_plain(Project(cases=cases | farm().cases), tmp_path / "a.xlsx"))

    def text_headers(sheet):
        spans = (each for each in sheet.column_dimensions.values() if each.number_format == "@")
        return {sheet.cell(1, at).value for each in spans for at in range(each.min, each.max + 1)}

    assert text_headers(book[PIPES]) >= {"Case", "From", "To", "Feeds", "Shift"}
    for name in cases:
        words = {repr(item.label) for item in scalars(CALCULATIONS[name].inputs) if not item.quantity}
        assert text_headers(book[repr(CALCULATIONS[name].title)]) == {"Case", "Consultant's remark", *words}


@pytest.mark.parametrize("header", ["Shift", "To"])
def test_a_date_in_a_text_column_is_an_error_until_it_is_retyped(edited, tmp_path, header):
    opened = edited(put(PIPES, header, 2, datetime.datetime(2026, 2, 1)))
    for path in (tmp_path / "edited.xlsx", save_plain(opened.project, tmp_path / "again.xlsx")):
        assert "holds a date" in recalculate(path)[-1]["error"]
    assert edited(put(PIPES, header, 2, "1/2")).project.cases["system"][0].doubts == ()


def test_a_date_for_a_name_is_doubted(edited):
    assert profiles(edited(rename(2, datetime.datetime(2026, 2, 1))))["2026-02-01"] == doubted(UP, "date")


def test_a_row_with_nothing_but_the_users_remark_comes_back(tmp_path):
    remark = Record(own={"Notes": "ask the dealer"})
    hill = lateral("Hill", 150, 0, 3)
    cases = {
        "regulator": (remark, case("regulator", model="PSR-2"), Record(), remark),
        "lateral": (hill.with_table("profile", (remark, *hill.tables["profile"], Record())),),
    }
    opened = open_project(save_plain(Project(cases=cases), tmp_path / "a.xlsx"))
    assert (opened.project.cases, opened.foreign, opened.remarks) == (cases, (), ())


@pytest.mark.parametrize("typed", ["1.500", "1,500", "1e308", "-1e308", "1e-320"])
def test_refused_input_reopens_as_it_was_typed(tmp_path, typed):
    # The other two are refused as well, and each seems to prove a decimal mark.
    for other in ("2.5 x", "2,5 x"):
        project = Project().with_cases("lateral", [case("lateral", length=typed, spacing=other)])
        opened = open_project(save_plain(project, tmp_path / "a.xlsx", Style("pt", {"length": "in"})))
        length = opened.project.cases["lateral"][0].values["length"]
        assert isinstance(length, Unreadable) and length.text.removesuffix(" m") == typed


def test_format_2_input_that_was_refused_stays_refused():
    (found,) = open_project(HERE / "refused-format-2.xlsx").project.cases["lateral"]
    assert found.text("length") == "1.500 m"


def test_a_column_saved_as_the_users_is_not_taken_for_a_newer_input(edited):
    def add_own_column(book):
        book[PROFILES]["E1"], book[PROFILES]["E2"], book[PROFILES]["E3"] = "Row order", 9, 8
        book["_levada"].append(["own", "cases:lateral:profile", "Row order"])

    (found,) = edited(add_own_column, source=HERE / "lateral-renamed.xlsx").project.cases["lateral"]
    assert replace(found.tables["profile"][0], values={}) == Record(own={"Row order": 9})


@pytest.mark.parametrize("version", [1, 2])
def test_a_column_of_an_older_format_is_not_taken_for_a_newer_input(edited, version):
    def add_own_columns(book):
        for name, header in ((LATERALS, "Nominal flow (L/h)"), (SPANS, "Row order")):
            sheet = book[name]
            column = sheet.max_column + 1
            for row in range(1, sheet.max_row + 1):
                sheet.cell(row, column, header if row == 1 else 20 - row)

    def inputs(project):
        cases = (*project.cases["lateral"], *project.cases["pivot"])
        return [(each.values, [row.values for row in each.tables.get("spans", ())]) for each in cases]

    sample = SAMPLES / f"format-{version}-en.xlsx"
    project = edited(add_own_columns, source=sample).project
    assert inputs(project) == inputs(open_project(sample).project)
    assert project.cases["lateral"][0].own == {"Nominal flow (L/h)": 18}


@pytest.mark.parametrize(
    ("names", "saved_as"),
    [(["A", "A", "A (2)"], ["A", "A (3)", "A (2)"]), (["", "1"], ["1 (2)", "1"])],
)
def test_a_twin_does_not_take_another_cases_name(tmp_path, names, saved_as):
    project = Project(cases={"lateral": tuple(lateral(name, 150, 0, 3) for name in names)})
    opened = open_project(save_plain(project, tmp_path / "a.xlsx"))
    assert [each.name for each in opened.project.cases["lateral"]] == saved_as


def test_a_case_that_names_twins_is_still_an_error_after_a_save(tmp_path):
    plan = case("injection", injector="pump", system="Main", duration=60)
    project = farm().with_cases("system", farm().cases["system"] * 2).with_cases("injection", [plan])
    cases = recalculate(save_plain(project, tmp_path / "a.xlsx"))
    assert [each["name"] for each in cases if each["calculation"] == "system"] == ["Main (2)", "Main (3)"]
    (error,) = (each["error"] for each in cases if each["calculation"] == "injection")
    assert "no case “Main”" in error


@pytest.mark.parametrize("fields", [{"name": "-"}, {"inlet": "-"}, {"inlet": "mca"}])
def test_a_first_case_is_not_taken_for_a_row_of_units(tmp_path, fields):
    project = Project(cases={"regulator": (case("regulator", **fields),)})
    assert open_project(save_plain(project, tmp_path / "a.xlsx")).project == project
