"""Sprinklers and microsprinklers as the emitters of a lateral or a block."""

import json
import re

import pytest
from pytest import approx

from core.api import calculate
from core.catalog.catalog import Catalog
from core.catalog.kinds.dripper import Dripper
from tests.support import codes, error, published, results

IMPACT = {"model": "naandanjain-5035-5.0x2.5", "spacing": 18, "emitters": 8, "pipe": "PVC DN 75 PN 60"}
MICRO = {"model": "SuperNet LR 70", "spacing": 5, "emitters": 16, "diameter": 17.4}
ROWS = {"rows": 3, "row_spacing": 18, "manifold_pipe": "PVC DN 100 PN 60"}
TYPED = {"model": None, "works_as": "aspersor", "nominal_flow": 2400, "nominal_pressure": 400, "x": 0.5}


def test_each_gives_the_flow_and_the_throw_of_its_table():
    shipped = [entry for entry in Catalog().entries(Dripper) if entry.sprinkles]
    for entry, row in zip(shipped, published("sprinklers"), strict=True):
        pressure, flow, radius = float(row[8]) * 9806.65, float(row[9]), float(row[10])
        assert entry.emitter.flow(pressure) * 3.6e6 == approx(flow, rel=0.045), entry.name
        assert entry.throw == radius
    assert sum(entry.standing == "confirmed" for entry in shipped) == 19


def test_a_sprinkler_by_its_equations():
    found = results("dripper", model="Senninger Wobbler 10", pressure="20 mca")
    assert found["flow_lh"] == approx(189.64 * 20**0.501)
    assert found["throw_m"] == approx(5.26238 * 20**0.125, rel=1e-3)


@pytest.mark.parametrize(
    ("calculation", "case"),
    [("lateral", IMPACT), ("block", IMPACT | ROWS), ("block", IMPACT | ROWS | TYPED), ("lateral", MICRO)],
)
def test_a_sound_design_says_only_that_the_overlap_is_not_judged(calculation, case):
    found = calculate(calculation, **case, pressure=380)
    assert found["status"] == "ok"
    assert "overlap_not_judged" in {each["code"] for each in found["warnings"]}


@pytest.mark.parametrize("language", ["en", "pt"])
@pytest.mark.parametrize("emitter", [IMPACT, MICRO, MICRO | {"spacing": None}, IMPACT | TYPED | {"x": 0}])
@pytest.mark.parametrize("change", [{"pressure": 100}, {"pressure": 560}, {"pressure": 400, "slope": 20}])
def test_none_is_called_a_dripper(language, emitter, change):
    for calculation, more in (("lateral", {}), ("block", ROWS)):
        found = calculate(calculation, **emitter | more | change, max_variation=10, language=language)
        said = [found[key] for key in ("answer", "notes", "assumptions", "error")]
        said += [(each["message"], each["remedy"]) for each in found["warnings"]]
        assert not re.search("dripper|dripline|gotejador", json.dumps(said), re.IGNORECASE)


def test_what_is_unusual_depends_on_the_emitter():
    assert "implausible_input" in codes("lateral", **IMPACT | {"spacing": 0.3}, pressure=400)
    assert "implausible_input" in codes("lateral", **IMPACT | {"model": "hydrogol"}, pressure=20)
    assert "implausible_input" not in codes("lateral", **IMPACT, mean_flow=2400)


def test_a_sprinkler_has_no_spacing_of_its_own():
    assert "This microsprinkler has no spacing" in error("lateral", **MICRO | {"spacing": None}, pressure=250)


def test_a_steel_lateral_is_said_to_be_taken_as_smooth():
    assert "taken_as_smooth" in codes("lateral", **IMPACT | {"pipe": 'aço 3" leve'}, pressure=400)
