"""From selections to a map: whatever was proposed, and in whatever order things are said."""

from itertools import permutations

import pytest

from core.calculations.registry import CALCULATIONS
from core.tables.formats.delimited import grid_from_text
from core.tables.importing import targets_of
from core.tables.maps.areas import parse_areas
from core.tables.reading import guesses, records_of
from ui.window.importing.drafting.proposal import blank, guessed
from ui.window.importing.drafting.statements import stated

LITRES_AN_HOUR = 1 / 3.6e6
GRID = "Lateral;Início (L/h);Meio (L/h);Fim (L/h)|1;11;12;13|2;21;22;23"


def draft_of(text, page="drip-check", is_guessed=False):
    grids, targets = (
        [grid_from_text(text.replace("|", "\n"), "S", ";")],
        targets_of(CALCULATIONS[page].inputs),
    )
    return (guessed(guesses(grids, targets)[0], grids) if is_guessed else blank(grids, targets[0], "S")).draft


def say(draft, *steps):
    for cells, name in (step.split("=") for step in steps):
        draft = draft.saying(stated(draft, name, parse_areas(f"S!{cells}")))
    return draft


def read(draft, name="flow", unit=LITRES_AN_HOUR):
    assert draft.built.misfit is None
    found = [record.values.get(name) for record in records_of(draft.sheet_map, draft.grids, draft.target)]
    return [round(value / unit, 6) if isinstance(value, float) else value for value in found]


@pytest.mark.parametrize("steps", list(permutations(["B2:C4=outlet", "A2:A4=inlet", "B1:C1=flow"])))
def test_a_grid_and_its_headers_in_any_order(steps):
    rows = (f"{n} bar;{n}1 kPa;{n}2 kPa" for n in (2, 3, 4))
    draft = say(draft_of("|".join([";500 L/h;900 L/h", *rows]), "regulator-test"), *steps)
    assert read(draft, "outlet", 1000) == [21, 22, 31, 32, 41, 42]
    assert read(draft) == [500, 900] * 3 and read(draft, "inlet", 1e5) == [2, 2, 3, 3, 4, 4]


@pytest.mark.parametrize("steps", list(permutations(["A1:A3=lateral", "B1:B3=flow"])))
def test_names_selected_with_their_header_make_no_row_of_it(steps):
    assert read(say(draft_of("Rua;q (L/h)|a;1|b;2"), *steps), "lateral") == ["a", "b"]


@pytest.mark.parametrize(
    ("text", "headers", "numbers"),
    [("N;S|1;2|3;4||9;9", "A1:B1", "S!A2:B3"), ("N;1;2;;9|S;3;4;;9", "A1:A2", "S!B1:C2")],
)
def test_several_headers_stand_for_their_numbers(text, headers, numbers):
    assert list(map(str, stated(draft_of(text), "flow", parse_areas(f"S!{headers}")).areas)) == [numbers]


@pytest.mark.parametrize(("step", "flows"), [
    ("B2:B3=flow", [11, 21]),
    ("B2:C3=flow", [11, 12, 21, 22]),
    ("B2:D2=flow", [11, 12, 13]),
    ("B2:D3=flow", [11, 12, 13, 21, 22, 23]),
    ("D2:D3=pressure", [11, 12, 21, 22]),
])  # fmt: skip
def test_part_of_a_proposed_grid_is_read_once(step, flows):
    assert sorted(read(say(draft_of(GRID, is_guessed=True), step))) == flows


def test_a_column_of_readings_that_is_not_used_leaves_no_empty_rows():
    assert sorted(read(draft_of(GRID, is_guessed=True).without_cells(parse_areas("S!C2")))) == [
        11,
        13,
        21,
        23,
    ]


def test_a_shorter_range_takes_the_proposed_columns_with_it():
    draft = say(draft_of("Vazão (L/h);Pressão (kPa)|1;100|2;110|3;120", is_guessed=True), "A2:A3=flow")
    assert read(draft, "pressure", 1000) == [100, 110]


@pytest.mark.parametrize("other", ["B2:B3", "B3:B5", "B2:B5"])
def test_ranges_that_the_user_made_unequal_are_never_paired(other):
    draft = say(draft_of("q (L/h);p (kPa)|1;100|2;110|3;120|4;130"), "A2:A4=flow", f"{other}=pressure")
    assert "do not line up" in repr(draft.built.misfit)


def test_headings_cut_a_table_into_its_groups():
    draft = draft_of("Norte|;q (L/h)|;1|;2|Sul|;q (L/h)|;3")
    assert read(say(draft, "B3:B4,B7=flow", "A1,A5=name"), "name") == ["Norte", "Norte", "Sul"]
    draft = draft_of(";q (L/h)|Norte;1|;2|Sul;3|;4")
    assert read(say(draft, "B2:B5=flow", "A2,A4=name"), "name") == ["Norte", "Norte", "Sul", "Sul"]


def test_each_range_has_the_unit_of_its_own_header_and_a_grid_only_if_all_agree():
    draft = draft_of("q (L/h);;q (L/min)|1;;1|2;;2")
    assert read(say(draft, "A2:A3,C2:C3=flow")) == [1, 2, 60, 120]
    assert [source.unit for source in say(draft, "A2:C3=flow").sources] == [""]


def test_a_dry_first_reading_is_not_taken_for_a_header():
    assert read(say(draft_of("q (L/h)|seco|2|3"), "A1:A4=flow")) == [0, 2, 3]


def test_a_header_row_names_proposed_columns_that_share_their_first_one():
    text = "Raio (m);Volume A (mL);Volume B (mL)|5;40;41|10;50;51"
    draft = say(draft_of(text, "catch-cans", is_guessed=True), "B1:C1=line")
    assert read(draft, "volume", 1e-6) == [40, 50, 41, 51]
    assert read(draft, "line") == ["Volume A (mL)"] * 2 + ["Volume B (mL)"] * 2
