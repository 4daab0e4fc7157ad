"""Each export, solved by EPANET."""

import math
import re

import pytest
from pytest import approx

from core.hydraulics.epanet import Conduit, Junction, Network, Outflow, Pump, Reservoir, Valve, steady_loss
from core.language.messages import Style
from tests.core.calculations.drip.block.cases import COMPENSATING, HUMP, A, B, outcome, seeded
from tests.epanet_files import solved


def exported(case, folder):
    return solved(case.exports[0].text(Style("pt")), folder)


def emitters(of_nodes):
    return {name: value for name, value in of_nodes.items() if re.search(r"R\d+[AB]\d+$", name)}


@pytest.mark.parametrize("fields", [A, B, *map(seeded, range(25))])
def test_epanet_agrees(fields, tmp_path):
    case = outcome(**fields)
    ours, theirs = case.results, exported(case, tmp_path)
    flows, pressures = emitters(theirs.outflow), emitters(theirs.pressure)
    assert len(flows) == ours.emitter_count
    assert 3600 * ours.flow == approx(-theirs.outflow["Inlet"], rel=1e-3)
    assert sum(flows.values()) == approx(3600 * ours.flow, rel=1e-3)
    assert sum(row.flow for row in ours.rows) == approx(ours.flow, rel=1e-9)
    assert ours.lowest_pressure / 1e3 == approx(min(pressures.values()), rel=2e-3)
    assert ours.highest_pressure / 1e3 == approx(max(pressures.values()), rel=2e-3)
    for row in ours.rows:
        stem = f"R{row.row}{'AB'[row.side - 1]}"
        assert 3600 * row.flow == approx(theirs.flow[f"{stem}1"], rel=2e-3)
        pressure, flow = ours.predicted(row.row, row.side, 0)
        assert (pressure / 1e3, 3600 * flow) == approx((pressures[f"{stem}1"], flows[f"{stem}1"]), rel=2e-3)
    assert len(set(theirs.place.values())) == len(theirs.place)


def test_the_export_holds_the_datasheets_coefficient_and_the_ground(tmp_path):
    answer = exported(outcome(**B), tmp_path)
    assert 1000 * answer.outflow["R20B120"] == approx(0.2 * math.sqrt(answer.pressure["R20B120"]), rel=1e-4)
    assert answer.place["R20B120"] == (60, -60) and answer.place["R1A1"] == (3, 0.5)
    assert min(emitters(answer.pressure).values()) == approx(112.70, abs=0.03)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (COMPENSATING, "fixed demand"),
        ({"regulator": "senninger-psr2-10"}, "PRV"),
        ({"x": 0.3, "compensates_from": 119}, "one exponent"),
        ({"slope": 25}, "always full"),
        (HUMP | {"pressure": 79}, "always full"),
    ],
)
def test_what_stands_in_is_said_and_gives_the_same_flow(change, words, tmp_path):
    case = outcome(**A | {"emitters": 180} | change)
    (remark,) = case.exports[0].remarks
    assert words in repr(remark) and "- EPANET" in case.exports[0].text(Style())
    assert -exported(case, tmp_path).outflow["Inlet"] == approx(3600 * case.results.flow, rel=1e-3)


def test_blocks_with_different_exponents_share_a_network(tmp_path):
    network = Network(reservoirs=[Reservoir("Source", 5 + 150 / 9.80665, (0, 0))])
    blocks = [outcome(**A | {"rows": 4, "x": x}).results.consumer for x in (0.5, 0.4)]
    for prefix, block in zip("PQ", blocks, strict=True):
        block.add_to(network, "Source", prefix, 150e3, 5, (0, 0))
    answer = solved(network.text("[END]\n[two]"), tmp_path)
    assert [answer.flow["PR1"], answer.flow["QR1"]] == approx(
        [3600 * b.flow_at(150e3) for b in blocks], rel=1e-3
    )


def test_pumps_valves_and_demands_keep_their_units(tmp_path):
    flow, velocity = 10 / 3600, 10 / 3600 / (math.pi * 0.025**2)
    network = Network(
        junctions=[*(Junction(n, 0, (0, 0)) for n in "abcde"), Junction("f", 0, (0, 0), Outflow(flow))],
        reservoirs=[Reservoir("well", 0, (0, 0))],
        pipes=[Conduit("pipe", "d", "e", 1e-3, 0.05)],
        pumps=[Pump("pump", "well", "a", [(0, 400e3), (flow, 350e3), (2 * flow, 250e3), (3 * flow, 50e3)])],
        valves=[
            Valve("throttle", "a", "b", 0.05, "TCV", 10),
            Valve("filter", "b", "c", 0.05, "GPV", [(0, 0), (2 * flow, 60e3)]),
            Valve("loss", "c", "d", 0.05, "GPV", steady_loss(20e3, flow)),
            Valve("reducer", "e", "f", 0.05, "PRV", 120e3),
        ],
    )
    pressure, throttled = solved(network.text(""), tmp_path).pressure, 350 - 10 * velocity**2 / 2
    assert [pressure[n] for n in "abcdf"] == approx(
        [350, throttled, throttled - 30, throttled - 50, 120], abs=0.02
    )


@pytest.mark.parametrize("rows", [None, 2])
def test_flushing_agrees_with_open_ends_in_epanet(rows, tmp_path):
    ours = outcome(**A | {"rows": 12, "flushed_rows": rows}).results
    network = Network(reservoirs=[Reservoir("Inlet", 120 / 9.80665, (0, 0))])
    ours.consumer.add_to(network, "Inlet", "", 120e3, 0, (0, 0))
    network.reservoirs.append(Reservoir("air", 0, (0, 0)))
    opened = range(13 - (rows or 12), 13)
    network.pipes += [Conduit(f"end{row}", f"R{row}A200", "air", 1e-4, 0.0138, 1) for row in opened]
    answer = solved(network.text(""), tmp_path)
    assert ours.flush_velocity == approx(answer.flow["end12"] / 3600 / (math.pi * 0.0069**2), rel=5e-3)
    assert 3600 * ours.flush_flow == approx(-answer.outflow["Inlet"], rel=5e-3)
