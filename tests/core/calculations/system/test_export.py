import pytest

from core.calculations.system.pipe_row import PipeRow
from core.declaring.fields import declared
from core.language.messages import Style
from tests.core.calculations.system.farms import (
    FARM,
    PIVOT,
    VENTURI,
    emptied,
    outcome,
    seeded,
    seeded_with_elements,
    with_row,
)
from tests.epanet_files import solved


def agrees_with_epanet(case, folder):
    assert case.error is None, case.problem
    runs = [run for run in case.results.schedule.runs if not run.ground]
    for run, export in zip(runs, case.exports, strict=True):
        answer = solved(export.text(Style()), folder)
        assert -answer.outflow["source"] == pytest.approx(3600 * run.flow, rel=0.001)
        for each in run.deliveries:
            prefix = f"O{each.outlet.pipe + 1}-"
            given = sum(flow for node, flow in answer.outflow.items() if node.startswith(prefix))
            assert 3600 * each.flow == pytest.approx(given, rel=0.001)
            assert each.inlet / 1000 == pytest.approx(answer.pressure[f"{prefix}in"], abs=1)
        for pipe, flow in enumerate(run.balance.carried, 1):
            assert 3600 * flow == pytest.approx(answer.flow[f"P{pipe}"], rel=0.001, abs=0.001)
        for pipe, pressure in enumerate(run.balance.pressures.point, 1):
            assert pressure / 1000 == pytest.approx(answer.pressure[f"N{pipe}"], abs=1)
        assert len(set(answer.place.values())) == len(answer.place)


def conserves_mass(results):
    for shift in results.shifts:
        here = (shift.shift, shift.injecting)
        pipes = [row for row in results.pipes if (row.shift, row.injecting) == here]
        drawn = {row.place: row.flow for row in results.outlets if (row.shift, row.injecting) == here}
        assert shift.flow == pytest.approx(sum(drawn.values()), rel=1e-12)
        for pipe in pipes:
            onward = sum(other.flow for other in pipes if other.start == pipe.end)
            assert pipe.flow == pytest.approx(onward + drawn.get(pipe.end, 0), rel=1e-12)


def test_the_reference_farm_solves_alike_in_epanet(tmp_path):
    case = outcome(**FARM, **VENTURI, turns=13)
    assert [export.tag for export in case.exports] == [
        "shift-1",
        "shift-1-injecting",
        "shift-2",
        "shift-2-injecting",
    ]
    agrees_with_epanet(case, tmp_path)
    conserves_mass(case.results)


@pytest.mark.parametrize("seed", range(25))
def test_a_seeded_system_solves_alike_in_epanet(seed, tmp_path):
    case = outcome(**seeded(seed))
    agrees_with_epanet(case, tmp_path)
    conserves_mass(case.results)


@pytest.mark.parametrize("seed", range(20))
def test_pumps_wells_boosters_and_valves_on_mains_solve_alike_in_epanet(seed, tmp_path):
    farm = seeded_with_elements(seed)
    case = outcome(**(farm if seed % 4 else emptied(farm)))
    agrees_with_epanet(case, tmp_path)
    conserves_mass(case.results)


def test_the_export_says_what_stands_in_and_keeps_the_users_words_as_comments(tmp_path):
    blocks = [FARM["blocks"][0], {**FARM["blocks"][1], "x": 0.46}, FARM["blocks"][2]]
    case = outcome(**{**FARM, "blocks": blocks, "pipes": with_row(1, end="a;\n[END] ç", shift="1")})
    first, second = case.exports
    assert "one exponent" in repr(first.remarks) and "one exponent" not in repr(second.remarks)
    assert "one exponent" in first.text(Style())
    agrees_with_epanet(case, tmp_path)


def test_the_stand_ins_hold_for_regulators_compensating_drippers_an_end_gun_and_a_humped_curve(tmp_path):
    first, second, _ = FARM["blocks"]
    blocks = [{**first, "k": 1.6, "x": 0, "rows": 10}, {**second, "regulator": "senninger-psr2-10"}]
    pivot = {**PIVOT, "name": "C", "length": 80, "flow": 14, "end_gun": 4, "model": "senninger-psr2-10"}
    curve = [{"flow": flow, "head": head} for flow, head in ((0, 33), (6, 35), (20, 31), (32, 20))]
    pipes = with_row(3, setting=None)
    case = outcome(blocks, [pivot], pipes=pipes, pump_curve=curve, size="8", motive_flow=1, differential=30)
    assert case.results.heads[0].setting is None
    agrees_with_epanet(case, tmp_path)
    said = repr([export.remarks for export in case.exports])
    assert all(words in said for words in ("no compensating", "no regulator curve", "end gun", "made level"))


KINDS_OF_OUTLET = {
    "block": {"feeds": "A"},
    "pivot": {"feeds": "P"},
    "fixed flow": {"flow": 7, "pressure": 100},
}


@pytest.mark.parametrize("kind", [*declared(PipeRow)["feeds"].case.calculations, "fixed flow"])
def test_every_kind_of_outlet_exports_with_its_demand(kind, tmp_path):
    row = {"start": "head", "end": "end", "length": 50, "diameter": 100, **KINDS_OF_OUTLET[kind]}
    case = outcome(FARM["blocks"], [PIVOT], pipes=[row], pressure=200)
    (export,), (outlet,) = case.exports, case.results.outlets
    drawn = solved(export.text(Style()), tmp_path).flow["P1"]
    assert drawn > 5 and drawn == pytest.approx(3600 * outlet.flow, rel=0.001)
