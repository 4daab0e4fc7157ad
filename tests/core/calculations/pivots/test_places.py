"""Where towers, outlets and cans stand, however the table says it."""

from itertools import permutations

import pytest

from core.api import calculate
from tests.support import codes, error, results

PIVOT = {"spacing": 3, "diameter": 162.7, "flow": 60, "pressure": 250, "model": "PSR-2"}
TELESCOPED = [
    {"label": "1", "length": 54, "diameter": 197, "elevation": 1},
    {"label": "Lances 2 a 3", "length": 48, "diameter": 135, "elevation": 4},
    {"label": "T04", "length": 42, "diameter": 96, "elevation": 2},
    {"label": "Balanço", "length": 18, "diameter": 70},
]


def outlets(**fields):
    return results("pivot", **{**PIVOT, **fields})["outlets"]


def levels(**fields):
    return {each["code"]: each["level"] for each in calculate("pivot", **PIVOT, **fields)["warnings"]}


def labelled(*labels):
    return [{"label": label, "length": 54} for label in labels]


def test_numbered_spans_give_one_answer_in_any_order():
    in_order = outlets(spans=TELESCOPED)
    assert in_order[-1]["radius_m"] == pytest.approx(54 + 2 * 48 + 42 + 18)
    assert all(outlets(spans=list(rows)) == in_order for rows in permutations(TELESCOPED))


@pytest.mark.parametrize(
    ("labels", "level"),
    [
        ((1, 2, 3), None),
        (("Longo", "Médio", "Curto"), None),
        (('8"', '6"', '6"'), None),
        (("Lance 54 m", "Lance 48 m"), None),
        ((2, 3, 1), "note"),
        ((3, 2, 1), "doubt"),
        ((1, 2, 4), "doubt"),
        ((1, 2, 2), "doubt"),
        ((2, "Longo", 1), "doubt"),
    ],
)
def test_numbers_that_do_not_settle_the_order_are_doubted(labels, level):
    assert levels(spans=labelled(*labels)).get("span_order") == level


def test_an_error_names_the_row_as_it_was_entered():
    spans = [{"label": 2, "length": 54}, {"label": 1, "length": 54, "elevation": 1}]
    assert error("pivot", **PIVOT, spans=spans).startswith("Spans, row 1: Ground elevation")


def test_towers_by_their_distance_from_the_centre():
    survey = [
        {"distance": 102, "elevation": 723},
        {"label": "Centro", "distance": 0, "elevation": 720},
        {"distance": 54, "elevation": 721},
        {"distance": 120, "overhang": "yes"},
    ]
    by_length = [
        {"length": 54, "elevation": 1},
        {"length": 48, "elevation": 3},
        {"length": 18, "overhang": "yes"},
    ]
    assert outlets(spans=survey) == outlets(spans=by_length)
    assert "also given as 700 m" in error("pivot", **PIVOT, spans=survey, elevation=700)


def test_distances_that_cannot_be_a_pivot_s():
    assert "row 2: Distance from the centre" in error("pivot", **PIVOT, spans=[{"distance": 54}] * 2)
    assert "row 1: Length" in error("pivot", **PIVOT, spans=[{"label": 1}])
    assert "no tower" in error("pivot", **PIVOT, spans=[{"distance": 0}])
    assert "implausible_input" in levels(spans=[{"distance": 54}, {"distance": 162}])
    assert "unread_input" in levels(spans=[{"length": 54, "distance": 54}, {"length": 54, "distance": 102}])


@pytest.mark.parametrize(
    ("length", "spacing", "count"),
    [
        (54.9, 2.29, 24),
        (54.9, 2.3, 24),
        (48, 2.29, 21),
        ("180 ft", "9.5 ft", 19),
        (54.9, 2.24, 24),
        (50, 3, 16),
    ],
)
def test_a_spacing_that_divides_a_span_as_rounded_does_divide_it(length, spacing, count):
    found = outlets(spans=[{"length": length}] * 2, spacing=spacing)
    assert [outlet["span"] for outlet in found] == [1] * count + [2] * count


def test_nozzles_do_not_jump_at_a_tower():
    found = outlets(spans=[{"length": 54.9}] * 4, spacing=2.29, nozzle_set="nelson-3tn")
    sizes = [int(outlet["size"].lstrip("#")) for outlet in found[68:76]]
    assert max(sizes) - min(sizes) <= 2


def test_a_chart_with_the_spacing_s_own_count_of_outlets_keeps_it():
    for count in (46, 48):
        found = outlets(spans=[{"length": 54.9}] * 2, spacing=2.29, nozzles=[{"size": "12"}] * count)
        assert len(found) == count


def cans(*numbers, **more):
    return [{"can_number": n, "depth": depth, **more} for n, depth in zip(numbers, (8, 10, 12), strict=True)]


def test_cans_by_number_and_spacing():
    # By hand, at radii of 4, 8 and 12 m, and then of 20, 24 and 28 m.
    case = calculate("catch-cans", spacing=4, readings=cans(1, "C2", "nº 3"))
    assert case["results"]["mean_depth_mm"] == pytest.approx((32 + 80 + 144) / 24)
    assert "one spacing from the pivot point" in str(case["assumptions"])
    moved = results("catch-cans", spacing=4, first_radius=20, readings=cans(1, 2, 3)[::-1])
    assert moved["mean_depth_mm"] == pytest.approx((160 + 240 + 336) / 72)


def test_numbered_cans_that_cannot_be_placed():
    assert error("catch-cans", readings=cans(1, 2, 3)).startswith("Can spacing")
    assert "row 2: Can number" in error("catch-cans", spacing=4, readings=cans(1, "2.5", 3))
    assert "row 1: Radius" in error("catch-cans", spacing=4, readings=[*cans(1, 2, 3), {"radius": 9}])
    end_to_end = cans(1, 2, 3, line="A") + cans(4, 5, 6, line="B")
    assert "implausible_input" in codes("catch-cans", spacing=4, readings=end_to_end)
