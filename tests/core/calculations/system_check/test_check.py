"""Every expected figure here is EPANET's."""

import json
from functools import cache
from itertools import count
from random import Random

import openpyxl
import pytest

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.evaluator import Evaluator
from core.catalog.catalog import Catalog
from core.declaring.drawing import Text
from core.declaring.records import record_of
from core.hydraulics.stopping import stopped_by
from core.language.messages import Style
from core.project.project import Project
from core.project.workbook.saving import save_project
from tests.core.calculations.sound_designs import SOUND_DESIGNS
from tests.core.calculations.system_check.farms import CHECK, Farm
from tests.core.calculations.system_check.field import Fault, Field, metered_at, readings
from tests.core.calculations.system_check.sample import BLOCKS, FIELDS, PIPES
from tests.support import edit_xlsx
from ui.cli.main import run as run_command

MCA, M3H = 9806.65, 1 / 3600
EVERYWHERE = ("Head", *"ABCD")
LEAK = Fault("leak", "T2", 1.5)


@cache
def farm():
    return Farm(BLOCKS, **FIELDS)


@cache
def truth(*faults):
    return Field(farm()).truth(*faults)


def read(*faults, meters=("Head",)):
    return metered_at(meters, readings(truth(*faults)))


def row(shift, point, mca, **more):
    return {"shift": shift, "point": point, "pressure": f"{mca} mca", **more}


def listed(case):
    return [(fault.kind, fault.place) for fault in case.results.faults]


def codes(case):
    return [warning.code for warning in case.warnings]


def with_rows(**changes):
    return [each | changes.get(each["end"], {}) for each in PIPES]


@pytest.mark.parametrize(
    "fault",
    [
        Fault("pump", "Head", 0.75),
        Fault("filter", "Head", 5),
        Fault("obstruction", "T2", 300),
        Fault("obstruction", "A", 1e6),
        LEAK,
        Fault("clogging", "C", 0.6),
        Fault("wear", "A", 1.4),
        Fault("valve", "B", 0.6),
    ],
    ids=str,
)
def test_a_fault_is_found_with_the_water_that_each_outlet_loses(fault):
    case = farm().check(read(fault, meters=EVERYWHERE))
    assert (case.results.verdict, case.status.key) == ("fault", "problem")
    assert (fault.kind, fault.place) in listed(case)[:2]
    lost = {
        (each.shift, each.outlet[-1]): each.lost_flow / M3H
        for each in case.results.outlets
        if (each.kind, each.place) == (fault.kind, fault.place)
    }
    for shift, real in truth(fault).items():
        for point, flow in real.drawn.items():
            expected = truth()[shift].drawn[point] - flow
            assert lost.get((shift, point), 0) == pytest.approx(expected, rel=0.12, abs=0.15)


def test_a_valve_that_lets_too_much_through_is_found():
    low = Farm(BLOCKS, **FIELDS | {"pipes": with_rows(B={"setting": 120})})
    case = low.check(metered_at((), readings(Field(low).truth(Fault("valve", "B", 1.5)))))
    assert listed(case) == [("valve", "B")]
    assert case.results.faults[0].lost_pressure == pytest.approx(-60e3, rel=0.1)


def test_a_filter_whose_loss_is_the_same_in_unlike_shifts_is_found():
    uneven = Farm(BLOCKS, **FIELDS | {"pipes": with_rows(D={"shift": "1"}), "filter_flow": None})
    assert listed(uneven.check(readings(Field(uneven).truth(Fault("filter", "Head", 4))))) == [
        ("filter", "Head")
    ]


def test_a_size_is_told_in_the_users_terms():
    (leak,) = farm().check(read(LEAK, meters=EVERYWHERE)).results.faults[:1]
    leaking = max(real.arriving["Head"] - sum(real.drawn.values()) for real in truth(LEAK).values())
    assert leak.lost_flow / M3H == pytest.approx(leaking, rel=0.1)
    assert Style().text(leak.finding) == f"a leak of about {leak.lost_flow / M3H:.1f} m³/h near “T2”"


@pytest.mark.parametrize(
    "design", [each for each in SOUND_DESIGNS if each.calculation == "system"], ids=lambda each: each.name
)
def test_a_sound_design_read_as_it_is_shows_no_colour(design):
    sound = Farm(**design.fields)
    if sound.system.results.duty_head:
        assert "no source yet" in str(sound.check([row("1", "pump", 30)]).problem)
        return
    # A low tank needs a finer gauge and a better level than the usual.
    finer = {"gauge_error": 2, "elevation_error": 0.3} if "tank_height" in design.fields else {}
    case = sound.check(metered_at((), readings(Field(sound).truth())), **finer)
    assert (case.results.verdict, case.status.key) == ("as_described", "ok")


def test_an_error_of_the_description_counts_once_however_often_it_is_read():
    """B's valve holds 5% low, which is within its allowance. Forty such readings are no more than one."""
    rows = read() + [row("1", "B", 0.95 * 180e3 / MCA)] * 40
    assert farm().check(rows).results.verdict == "as_described"


def test_faults_that_tie_are_all_listed_and_the_next_reading_parts_them():
    fault = Fault("obstruction", "B", 150)
    rows, real = read(fault), truth(fault)["1"]
    case = farm().check(rows)
    assert {("obstruction", "B"), ("valve", "B")} <= set(listed(case))
    assert "cannot tell apart" in str(case.headline)
    assert "at “B”, before its valve, in shift 1" in str(case.results.next_reading)
    settled = farm().check([*rows, row("1", "B", real.before_valves["B"], side="before")])
    assert ("obstruction", "B") in listed(settled) and ("valve", "B") not in listed(settled)


def test_with_too_few_readings_it_says_what_it_could_not_have_seen():
    case = farm().check([each for each in read(Fault("obstruction", "C", 200)) if each["shift"] == "1"])
    assert (case.results.verdict, codes(case)) == ("as_described", ["too_few_readings"])
    unseen = {(each.kind, each.place): str(each.limit) for each in case.results.unseen}
    assert unseen["obstruction", "C"] == "however large" and ("obstruction", "T1") not in unseen
    assert "Obstruction (C, D)" in str(case.warnings[0].message)


def test_one_reading_at_odds_with_the_rest_is_a_suspected_misreading():
    rows = read()
    rows[1] |= {"pressure": "20 mca"}
    case = farm().check(rows)
    assert (case.results.verdict, case.results.misread_row, listed(case)) == ("unexplained", 2, [])
    assert codes(case) == ["suspected_misreading"]
    rows[1] |= {"leave_out": "yes"}
    assert farm().check(rows).results.verdict == "as_described"


def test_two_faults_are_unexplained():
    case = farm().check(read(Fault("filter", "Head", 5), Fault("obstruction", "C", 100)))
    assert (case.results.verdict, codes(case), listed(case)) == ("unexplained", ["unexplained_readings"], [])


def test_idle_points_and_block_names_can_be_read():
    blocked = Fault("obstruction", "T2", 300)
    rows = [row("Turno 1", "block a", truth(blocked)["1"].heads["A"])]
    rows += [row("1", point, truth(blocked)["1"].heads[point], flow=0) for point in "CD"]
    case = farm().check([*rows, row("2", "A", 0)])
    assert listed(case)[0] == ("obstruction", "T2")
    assert case.results.count == 5 and "Rows 4 read no pressure" in str(
        [each.message for each in case.warnings]
    )


def read_before_the_valve(*faults, **side):
    rows = [each for each in read(*faults) if each["point"] != "B"]
    return [*rows, row("1", "B", truth(*faults)["1"].before_valves["B"], **side)]


def test_a_pressure_read_before_a_reducing_valve_is_no_fault_but_is_questioned():
    case = farm().check(read_before_the_valve())
    assert (case.results.verdict, codes(case)) == ("as_described", ["unclear_point"])
    assert "only if they were taken before the valves" in str(case.headline)
    assert "after the valve, there is a reducing valve at “B”" in str(case.warnings[0].message)
    assert codes(farm().check(read_before_the_valve(side="antes"))) == []
    assert listed(farm().check(read_before_the_valve(side="after")))[0] == ("valve", "B")


def test_a_fault_elsewhere_is_found_whichever_side_of_the_valve_was_read():
    case = farm().check(read_before_the_valve(Fault("obstruction", "C", 100)))
    assert listed(case)[0] == ("obstruction", "C")
    assert case.results.compared[-1].side == "before"


def test_without_a_meter_the_headline_owns_up_to_what_could_be_hidden():
    case = farm().check(read(Fault("clogging", "B", 0.85), meters=()))
    assert case.results.verdict == "as_described"
    assert "could hide a leak, clogging or wear" in str(case.headline)
    assert ("clogging", "B") in [(each.kind, each.place) for each in case.results.unseen]


def test_a_head_that_is_called_pump_is_told_from_the_gauge_before_the_filter():
    named = Farm(BLOCKS, **FIELDS | {"pipes": with_rows(T1={"start": "Pump"})})
    rows = [each | {"point": each["point"].replace("Head", "Pump")} for each in read()]
    assert codes(named.check(rows)) == []
    assert codes(named.check([each for each in rows if each["point"] != "pump"])) == ["unclear_point"]


def test_readings_while_injecting_are_set_against_the_throttled_valve():
    throttled = Farm(BLOCKS, **FIELDS, size="2 1/2", motive_flow=1, differential=100)
    rows = metered_at((), readings(Field(throttled, injecting=True).truth()))
    assert listed(throttled.check(rows)) == [("filter", "Head")]
    assert throttled.check([each | {"injecting": "yes"} for each in rows]).results.verdict == "as_described"


def test_a_fixed_flow_with_little_pressure_left_is_never_taken_as_described():
    thin = {"feeds": None, "flow": 6, "diameter": 35.7}
    hydrant = Farm(BLOCKS, **FIELDS | {"pipes": with_rows(A=thin)})
    rows = metered_at((), readings(Field(hydrant).truth(Fault("obstruction", "A", 200))))
    assert ("obstruction", "A") in listed(hydrant.check(rows))


def test_a_block_that_is_dry_by_design_is_no_fault_and_no_comfort():
    high = Farm(BLOCKS, **FIELDS | {"pipes": with_rows(C={"elevation": 25})})
    case = high.check(readings(Field(high).truth()))
    assert case.results.verdict == "as_described" and "its design is at fault" in str(case.headline)


def test_no_water_at_all_gets_a_list_of_causes():
    steady = Farm(BLOCKS, **FIELDS | {"filter_flow": None})
    assert ("obstruction", "T1") in listed(steady.check([row("1", "T1", 0, flow=0)]))


def test_a_weak_booster_is_a_pump_at_its_pipe():
    boosted = Farm(BLOCKS, **FIELDS | {"pipes": with_rows(C={"boost": 200})})
    rows = readings(Field(boosted).truth(Fault("pump", "C", 0.4)))
    assert ("pump", "C") in listed(boosted.check(rows))


def test_pipes_that_levada_sized_are_a_stated_assumption():
    sized = Farm(BLOCKS, **FIELDS | {"pipes": with_rows(D={"diameter": None})})
    assert "pipes that Levada sized" in str(sized.check(read()).assumed)


def test_a_leak_is_priced_by_the_energy_for_each_cubic_metre_delivered():
    def energy(shifts):
        power = sum(2 + 0.08 * real.arriving["pump"] for real in shifts.values())
        return power / sum(sum(real.drawn.values()) for real in shifts.values())

    case = farm().check(read(LEAK, meters=EVERYWHERE), yearly_cost=10_000)
    worth = case.warnings[0].worth
    assert worth.system == "Farm"
    assert worth.yearly == pytest.approx(10_000 * (1 - energy(truth()) / energy(truth(LEAK))), rel=0.15)
    assert farm().check(read(Fault("pump", "Head", 0.7)), yearly_cost=10_000).warnings[0].worth is None


@pytest.mark.parametrize(
    ("wrong", "words"),
    [
        ({"point": "Z"}, "Point: The system has no point “Z”. Its points are: pump, Head, T1"),
        ({"shift": "7"}, "Shift: The system has no shift “7”. Its shifts are: 1, 2."),
        ({"shift": None}, "Shift: It is empty."),
        ({"flow": -1}, "Flow: -1 m³/h is not possible."),
        ({"injecting": "yes"}, "Injecting: The system has no setting for injection."),
        ({"point": "C", "side": "after"}, "Side of the valve: This outlet is shut"),
    ],
)
def test_an_impossible_reading_names_its_row(wrong, words):
    case = farm().check([row("1", "pump", 40), row("1", "A", 20) | wrong])
    assert str(case.problem).startswith(f"Readings, row 2: {words}")


def test_the_schematic_shows_each_reading_and_marks_the_suspect():
    case = farm().check(read(LEAK, meters=EVERYWHERE))
    style = Style(units={"pressure": "mca"})
    assert len(case.charts()) == 2
    (first,) = (each for each in case.charts() if style.text(each.title) == "Shift 1")
    texts = [style.text(item.words) for item in first.items if isinstance(item, Text)]
    assert "! T2" in texts
    (label,) = (text for text in texts if text.startswith("A: ") and "mca" in text)
    assert f"{truth(LEAK)['1'].heads['A']:.1f} mca ({truth()['1'].heads['A']:.1f} mca)" in label


def test_a_long_name_of_the_head_is_not_cut_in_the_schematic():
    named = Farm(BLOCKS, **FIELDS | {"pipes": with_rows(T1={"start": "Casa de bombas"})})
    drawing = named.check(read()).charts()[0]
    texts = [Style().text(item.words) for item in drawing.items if isinstance(item, Text)]
    assert any(text.startswith("At the head: ") for text in texts) and "…" not in "".join(texts)


def test_the_example_names_the_pump_in_the_users_language():
    example = CHECK.example().in_language(Style("pt"))
    assert example.tables["readings"][0].text("point") == "bomba"
    assert listed(Evaluator(Catalog()).outcome(CHECK, example))[0] == ("obstruction", "1")


def test_the_fit_can_be_stopped():
    rows, steps = read(LEAK), count()

    def stop_after_a_while():
        if next(steps) > 20:
            raise TimeoutError

    with stopped_by(stop_after_a_while), pytest.raises(TimeoutError):
        farm().check(rows)


@pytest.fixture
def book(tmp_path):
    cases = {
        name: tuple(record_of(CALCULATIONS[name].inputs, **each) for each in own)
        for name, own in farm().cases.items()
        if own
    }
    save_project(Project(cases=cases), tmp_path / "farm.xlsx", Style(), Evaluator(Catalog()))
    return tmp_path / "farm.xlsx"


def run(book, *more):
    return run_command(
        ["system-check", "--project", str(book), "--system", "Farm", "--lang", "en", *map(str, more)]
    )


def test_the_command_reads_a_table_against_a_project(book, capsys):
    lines = ["Shift,Point,Pressure (mca),Flow (m³/h)"]
    for each in metered_at(["Head"], readings(truth(LEAK), Random(1))):
        lines.append(f"{each['shift']},{each['point']},{each['pressure'].split()[0]},{each['flow'] or ''}")
    (table := book.with_name("readings.csv")).write_text("\n".join(lines), encoding="utf-8")
    assert run(book, "--table", table, "--json") == 0
    (case,) = json.loads(capsys.readouterr().out)["cases"]
    assert case["results"]["verdict"] == "fault"
    assert {"kind": "leak", "place": "T2"} in [
        {key: each[key] for key in ("kind", "place")} for each in case["results"]["faults"]
    ]


def test_the_blank_sheet_is_in_walking_order_and_reads_back_part_filled(book, capsys):
    _, rows = farm().evaluator.blank_table(CHECK, record_of(CHECK.inputs, system="Farm"))
    walked = [" ".join(each.text(name) for name in ("shift", "point", "side")).strip() for each in rows]
    assert walked == [
        *("1 pump", "1 Head", "1 T1", "1 T2", "1 B before", "1 B after", "1 A"),
        *("2 pump", "2 Head", "2 T1", "2 T2", "2 C", "2 D"),
    ]
    sheet = book.with_name("sheet.xlsx")
    assert run(book, "--test-sheet", sheet, "--units", "field") == 0

    def fill(workbook):
        cells = list(workbook.active.iter_rows())
        column = next(cell.column for each in cells for cell in each if cell.value == "Pressure (mca)")
        for shift, point, side, *_ in cells:
            if str(shift.value) in truth() and side.value != "before" and not point.value.startswith("T"):
                workbook.active.cell(
                    point.row, column, round(truth()[str(shift.value)].heads[point.value], 1)
                )

    edit_xlsx(sheet, fill)
    assert run(book, "--table", sheet, "--json") == 0
    (case,) = json.loads(capsys.readouterr().out)["cases"]
    assert (case["status"], case["results"]["verdict"], case["results"]["count"]) == ("ok", "as_described", 8)


def test_the_blank_sheet_names_the_pump_in_its_own_language(book):
    sheet = book.with_name("ficha.xlsx")
    command = ["system-check", "--project", book, "--system", "Farm", "--test-sheet", sheet, "--lang", "pt"]
    assert run_command(list(map(str, command))) == 0
    assert "bomba" in [cell.value for cell in openpyxl.load_workbook(sheet).active["B"]]
