from itertools import pairwise

import pytest

from core.calculations.registry import CALCULATIONS
from core.calculations.regulators.strip import strip, strips
from core.calculations.shared.evaluator import Evaluator
from core.catalog.catalog import Catalog
from core.declaring.drawing import Circle, Line, Text
from core.declaring.records import record_of
from core.language.messages import Style
from core.project.project import Project

CHECK = CALCULATIONS["regulator-check"]
# Inlet and outlet, in kPa.
KEEP, WATCH, REPLACE, STARVED = (300, 76), (300, 63), (300, 120), (60, 45)


def checked(readings, **fields):
    pivots = tuple(CALCULATIONS["pivot"].example().with_values(name=name) for name in ("North", "South"))
    checks = tuple(
        record_of(CHECK.inputs, model="PSR-2", outlet_number=outlet, inlet=inlet, measured=measured, **fields)
        for outlet, (inlet, measured) in readings.items()
    )
    outcomes = Project(cases={"pivot": pivots, CHECK.name: checks}).outcomes(Evaluator(Catalog()))
    return [each.results for each in outcomes if each.calculation is CHECK]


def texts(drawing):
    return {Style().text(item.words): item.at for item in drawing.items if isinstance(item, Text)}


def test_each_verdict_has_its_own_shape_at_its_outlet_s_radius():
    drawing = strip(checked({44: KEEP, 88: REPLACE, 132: WATCH, 176: STARVED}, chart="North"))
    shapes = [item for item in drawing.items if isinstance(item, Line) and item.filled]
    assert [(len(each.points), each.look) for each in shapes] == [(3, "trouble"), (4, "caution"), (4, "part")]
    assert sum(isinstance(item, Circle) for item in drawing.items) == 1
    found = texts(drawing)
    assert {"Keep (1)", "Watch (1)", "Replace (1)", "Starved (1)"} <= set(found)
    # These outlets stand at a quarter, a half and three quarters of the pivot.
    (start, _), (end, _) = next(item.points for item in drawing.items if getattr(item, "look", "") == "pipe")
    shares = [(found[outlet][0] - start) / (end - start) for outlet in ("44", "88", "132")]
    assert shares == pytest.approx([0.25, 0.5, 0.75])


def test_each_pivot_has_a_strip_and_a_check_with_no_place_has_none():
    checks = [*checked({60: KEEP}, chart="North"), *checked({60: KEEP}, chart="South")]
    checks += checked({60: KEEP, None: KEEP}, flow=1)
    assert [Style().text(each.title).split(":")[0] for each in strips(checks)] == [
        "North",
        "South",
        "Regulators from centre to end",
    ]
    assert not strips(checks[-1:])


def test_crowded_marks_share_a_label():
    assert "60, 62" in texts(strip(checked({60: REPLACE, 62: REPLACE}, chart="North")))
    found = texts(strip(checked(dict.fromkeys(range(100, 177), REPLACE), chart="North")))
    places = sorted(at[0] for words, at in found.items() if words[:3].isdigit() and len(words) > 2)
    assert places and all(later - earlier > 4 for earlier, later in pairwise(places))
