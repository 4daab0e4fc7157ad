import pytest

from core.api import calculate
from core.calculations.registry import CALCULATIONS
from core.catalog.catalog import Catalog
from core.declaring.drawing import Line
from core.declaring.records import record_of
from core.language.messages import Style
from tests.support import codes, evaluate, results
from tests.validation import PIVOT

DOWNHILL = {**PIVOT, "pressure": 150, "slope": -4}


def outcome(**fields):
    pivot = CALCULATIONS["pivot"]
    return evaluate(pivot, record_of(pivot.inputs, **fields), Catalog())


def test_without_regulators_high_ground_is_checked_too():
    design = results("pivot", **DOWNHILL)
    assert (design["uniformity_pct"], design["worst_uniformity_pct"]) == pytest.approx((98.0, 38.3), abs=0.05)
    assert {"no_pressure", "pipe_not_full", "low_uniformity", "flow_not_met"} <= codes("pivot", **DOWNHILL)
    assert "38.3% on the highest ground" in Style().text(outcome(**DOWNHILL).results.headline)


def test_low_ground_can_pass_the_tested_inlets_and_set_the_spring_vibrating():
    fields = {"length": 300, "spacing": 4, "diameter": 250, "flow": 160, "model": "fabrimar-exact-20"}
    assert "spring_vibration" not in codes("pivot", **fields, pressure=600)
    warnings = calculate("pivot", **fields, pressure=600, slope=5)["warnings"]
    on_low_ground = {each["code"] for each in warnings if each["message"].startswith("Lowest ground")}
    assert {"spring_vibration", "outside_tested_range"} <= on_low_ground


def test_the_drawing_marks_trouble_only_where_there_is_some():
    def marked(**fields):
        items = outcome(**{**PIVOT, "model": "PSR-2", **fields}).charts()[0].items
        return [item.points[0][0] for item in items if isinstance(item, Line) and item.look == "trouble"]

    assert not marked()
    assert min(marked(pressure=165)) > 40
    assert marked(pressure=170, slope=-2)


@pytest.mark.parametrize("slope", [0.5, 2, 4])
def test_without_regulators_low_ground_needs_only_the_design_flow(slope):
    fields = {"length": 400, "spacing": 2.25, "diameter": 162.7, "flow": 200, "pressure": 400}
    consumer = outcome(**fields, slope=slope).results.consumer
    need = consumer.need_at(1)
    assert consumer.flow_at(need, 1) * 3600 == pytest.approx(200, rel=0.002)
    # The ground falls by twice the slope, and the water leaves at two thirds of the length on average.
    assert 400e3 - need == pytest.approx(9807 * 2 * slope / 100 * 400 * 2 / 3, rel=0.1)


def test_low_ground_keeps_the_pressure_that_its_regulators_and_inner_outlets_need():
    fields = {"length": 400, "spacing": 2.25, "diameter": 300, "flow": 200, "pressure": 300, "slope": 6}
    assert outcome(**fields, model="PSR-2").results.consumer.need_at(1) == pytest.approx(300e3)
    consumer = outcome(**fields).results.consumer
    assert consumer.need_at(1) < 50e3 and not consumer.served(consumer.need_at(1), 1).lacks_pressure
