"""The catalogue's drippers, and what they bring to a lateral."""

import pytest

from core.api import calculate
from core.catalog.catalog import Catalog
from core.catalog.kinds.dripper import Dripper
from core.declaring.records import build, record_from, record_of
from core.language.messages import InputError, Refusal, in_every_language
from core.language.units import KPA, L_H
from tests.support import codes, error, published, results

CATALOG = Catalog()
MCA = 9.80665
# 1.6 L/h from 5.1 to 35.7 mca, every 0.5 m in a bore of 14.2 mm, with K = 1.3.
UNIRAM = {"model": "UniRam AS 16010 1.6", "length": 100, "pressure": 200}
TYPED = {"k": 1.6, "x": 0, "compensates_from": 5.1 * MCA, "length": 100, "pressure": 200}
LINE = {"length": 100, "spacing": 0.3, "diameter": 13.8, "k": 0.16, "x": 0.5, "pressure": 100}


def solved(**case):
    found = results("lateral", **case)
    return found["flow_lh"], found["end_pressure_kpa"], found["travel_min"]


def test_every_maker_s_dripper_gives_its_nominal_flow_and_is_unconfirmed():
    shipped = [entry for entry in CATALOG.entries(Dripper)[1:] if not entry.sprinkles]
    assert len({entry.name for entry in shipped}) == 87
    for entry, row in zip(shipped, published("drippers"), strict=True):
        compensating, nominal, head = row[2] == "yes", float(row[5]), float(row[6] or 10.2)
        flow = L_H.from_si(entry.emitter.flow(KPA.to_si(head * MCA)))
        assert flow == pytest.approx(nominal, rel=1e-9 if compensating else 0.06), entry.name
        assert (entry.standing, bool(entry.emitter.knee)) == ("unconfirmed", compensating)


def test_each_is_found_by_its_title_and_can_be_copied():
    for entry in CATALOG.entries(Dripper):
        assert all(CATALOG.find(Dripper, title) is entry for title in in_every_language(entry.title))
        copy = build(Dripper, record_from(entry))
        assert copy.emitter.flow(3e4) == pytest.approx(entry.emitter.flow(3e4), rel=1e-9)


@pytest.mark.parametrize(
    "name", ["UniRam AS 16010 1.4", "UniRam AS 16012 1.0", "Streamline X 16080 1,6", "Netafim"]
)
def test_a_name_that_fits_no_one_variant_is_refused(name):
    with pytest.raises(Refusal):
        CATALOG.find(Dripper, name)


@pytest.mark.parametrize(
    "own",
    [
        {},
        {"spacing": 0.4},
        {"diameter": 15},
        {"loss_k": 0},
        {"equivalent_length": 0.2},
        {"equivalent_length": 0},
    ],
)
def test_a_dripline_fills_in_what_the_case_leaves_empty(own):
    listed = {"spacing": 0.5, "diameter": 14.2, "loss_k": None if "equivalent_length" in own else 1.3}
    assert solved(**UNIRAM, **own) == pytest.approx(solved(**TYPED, **listed | own))
    assert codes("lateral", **UNIRAM, **own) == {
        "unconfirmed_data",
        *["implausible_input"] * ("spacing" in own),
    }


def test_the_cv_comes_from_the_catalogue_unless_it_is_given():
    tape = {"model": "Jain Turbo Excel Plus 16 1.2", "emitters": 1, "pressure": 100}
    assert results("lateral", **tape)["emission_uniformity_pct"] == pytest.approx(100 - 1.27 * 2)
    assert results("lateral", **tape, cv=10)["emission_uniformity_pct"] == pytest.approx(100 - 1.27 * 10)


def test_an_on_line_dripper_needs_a_tube_and_a_spacing():
    button = {"model": "PCJ 4 L/h", "length": 60, "pressure": 350}
    assert "no spacing" in error("lateral", **button, diameter=13.8)
    assert "no bore" in error("lateral", **button, spacing=1)
    assert solved(**button, spacing=1, pipe="16 x 1.1") == pytest.approx(
        solved(**button, spacing=1, diameter=13.8)
    )


@pytest.mark.parametrize(
    ("head", "own", "flow", "warned"),
    [
        (5.1, {}, 1.6, set()),
        (35.7, {}, 1.6, set()),
        (5.1 / 4, {}, 0.8, {"not_compensating"}),
        (40, {}, 1.6, {"over_pressure_class", "outside_tested_range"}),
        (40, {"range_to": "45 mca"}, 1.6, set()),
        (6, {"range_from": "24 mca"}, 0.8, {"not_compensating"}),
    ],
)
def test_a_compensating_dripper_holds_its_flow_over_its_range(head, own, flow, warned):
    case = {"model": UNIRAM["model"], "pressure": head * MCA, **own}
    assert results("dripper", **case)["flow_lh"] == pytest.approx(flow)
    assert codes("dripper", **case) == {"unconfirmed_data", *warned}


@pytest.mark.parametrize(
    ("sheet", "at_25_kpa"),
    [
        ({"flow": 2, "pressure": 100, "x": 0.5}, 1),
        ({"flow": 2, "pressure_min": 100, "pressure_max": 400}, 1),
        ({"flow": 2, "pressure_min": 20, "pressure_max": 400}, 2),
        ({"flow": 2, "x": 0, "compensates_from": 100}, 1),
    ],
)
def test_an_entry_as_a_data_sheet_states_it(sheet, at_25_kpa):
    entry = build(Dripper, record_of(Dripper, name="mine", **sheet))
    assert L_H.from_si(entry.emitter.flow(25e3)) == pytest.approx(at_25_kpa)


@pytest.mark.parametrize(
    ("sheet", "field"),
    [
        ({}, "flow"),
        ({"flow": 2}, "x"),
        ({"flow": 2, "pressure": 100, "pressure_min": 50, "pressure_max": 150}, "x"),
        ({"flow": 2, "x": 0.5}, "pressure"),
        ({"k": 0.2}, "x"),
        ({"flow": 1.6, "pressure": "10 mca", "k": 0.506, "x": 0.5}, "k"),
    ],
)
def test_an_entry_that_lacks_something_or_contradicts_itself(sheet, field):
    with pytest.raises(InputError) as raised:
        build(Dripper, record_of(Dripper, name="mine", **sheet))
    assert raised.value.field == field


def test_the_defaults_that_bear_on_a_lateral_are_listed():
    def assumed(**case):
        return {each["field"] for each in calculate("lateral", **case)["assumptions"]}

    assert assumed(**LINE) == {"pressure_unit", "flow_unit", "slope", "temperature", "loss_k"}
    assert assumed(**UNIRAM, slope=0) == {"temperature"}


def test_a_trade_size_for_a_bore():
    assert "implausible_input" in codes("lateral", **UNIRAM, diameter=16)
    typed = calculate("lateral", **{**LINE, "diameter": 16}, loss_k=0)
    assert typed["status"] == "ok" and "trade size" in typed["warnings"][0]["message"]


def test_a_spacing_that_is_not_the_dripline_s_own_is_warned_of():
    line = {"model": "T-Tape 508-30-340", "length": 50, "pressure": 70}
    assert "implausible_input" in codes("lateral", **line, spacing=0.5)
    assert "implausible_input" not in codes("lateral", **line, spacing=0.3)
