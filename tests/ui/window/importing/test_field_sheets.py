"""Model-written field sheets, each brought to its right answer by selecting cells in Import.

A right answer is that of the same data in a plain table. A script says what all the cells are; the user
follows it only as far as Levada's proposal leaves something to say.
"""

from typing import NamedTuple

import pytest

from core.calculations.registry import CALCULATIONS
from core.declaring.records import record_of
from core.language.messages import Style
from core.project.plain import plain_case
from tests.support import ROOT
from tests.ui.window.importing.selecting import importing

SHEETS = ROOT / "tests" / "core" / "tables" / "sheets"
MOST_SELECTIONS = 6


class Sheet(NamedTuple):
    page: str
    rows: int  # that it holds
    key: str
    right: float  # of the first case
    script: str
    table: str = ""
    case: dict | None = None  # what the page has before the import
    cases: int = 1


def pipe(start, end, length, size, elevation, **more):
    return {"start": start, "end": end, "length": length, "pipe": size, "elevation": elevation, **more}


def sector(start, number, length, elevation, flow):
    more = {"flow": flow, "pressure": "15 mca", "shift": str(number)}
    return pipe(start, f"Setor {number}", length, "PVC DN 75 PN 40", elevation, **more)


MAIN = "PVC DN 100 PN 80"
FARM = {
    "pipes": [
        pipe("Bomba", "A", 250, MAIN, 4),
        sector("A", 1, 60, 5, 18),
        pipe("A", "B", 140, MAIN, 7),
        sector("B", 2, 40, 8, 20),
        sector("B", 3, 120, 11, 16),
    ]
}
ONE_OUTLET = {
    "pipes": [{"start": "pump", "end": "field", "length": 10, "diameter": 80, "flow": 12, "pressure": 100}]
}
PSR = {"model": "senninger-psr2-10"}
KIT = {**PSR, "length": 162, "diameter": 162.7, "pressure": 250}
COFFEE = {"k": 0.51, "x": 0.5, "pressure_unit": "mca", "spacing": 0.5, "diameter": 13.8, "row_spacing": 3.5}
COFFEE |= {"manifold_diameter": 48.1, "pressure": "12 mca"}

# fmt: off
FIELD_SHEETS = {
    "r6.xlsx": Sheet("regulator-check", 10, "expected_kpa", 146.56557, cases=10, script=
        "B7:B11,B16:B20=inlet mca; C7:C11,C16:C20=measured mca; D7:D11,D16:D20=flow m³/h; B5,B14=model"),
    "r7.xlsx": Sheet("regulator-check", 8, "expected_kpa", 71.30471, cases=8, script=
        "C6:C13=inlet kgf/cm²; D6:D13=measured kgf/cm²; F6:F13=flow L/h; B3=model"),
    "r8.xlsx": Sheet("regulator-check", 9, "expected_kpa", 78.28529, cases=9, script=
        "D6:D14=inlet kgf/cm²; E6:E14=measured kgf/cm²; C6:C14=nozzle; 'Senninger PSR-2-10=model; "
        "'Senninger UP3=nozzle_set"),
    "c3.xlsx": Sheet("catch-cans", 45, "heermann_hein_pct", 89.62436,
        "B6:B50=volume mL; A6:A50=can_number; B2=spacing m; B3=can_area cm²"),
    "c5.csv": Sheet("catch-cans", 40, "heermann_hein_pct", 91.33228, "B5:B44=radius m; C5:C44=depth mm"),
    "c7.xlsx": Sheet("catch-cans", 48, "mean_depth_mm", 10.90249,
        "Coleta!A2:A49=radius m; Coleta!B2:B49=volume mL; Dados!B8=can_diameter mm"),
    "d5.xlsx": Sheet("drip-check", 16, "hydraulic_cv_pct", 3.47833,
        "B8:E11=volume mL; B15:E18=pressure mca; B3=time min; '0.5=x"),
    "d6.xlsx": Sheet("drip-check", 16, "mean_flow_lh", 4.0125, "B5:E8=volume mL; E2=time"),
    "d8.xlsx": Sheet("drip-check", 32, "cuc_pct", 90.32407, "B6:B37=volume mL; B3=time"),
    "d10.xlsx": Sheet("drip-check", 32, "cuc_pct", 97.98489, cases=2, script=
        "B6:E9,B13:E16=volume mL; A4,A11=name; B2=time min"),
    "p2.xlsx": Sheet("pivot", 3, "pressure_kpa", 177.79572, table="spans", case={**PSR, "flow": 200}, script=
        "C5:C7=length m; A5:A7=count; D5:D7=pipe; E5:E7=outlet_count; B5:B7=label; ?8\"=pivot 8"),
    "p3.xlsx": Sheet("pivot", 6, "pressure_kpa", 216.1523, table="spans",
        case={**PSR, "flow": 130, "diameter": 162.7, "spacing": 2.3}, script=
        "B5:B10=distance m; C5:C10=elevation m; C4=case.elevation m"),
    "p4.xlsx": Sheet("pivot", 40, "flow_m3h", 30.28698,
        "B6:B45=radius m; E6:E45=diameter mm", "nozzles", KIT),
    "p5.xlsx": Sheet("pivot", 39, "flow_m3h", 30.8671, table="nozzles", case=KIT, script=
        "B5:B45=radius m; C5:C45=size; -A18,A32; 'Senninger UP3=nozzle_set"),
    "p7.csv": Sheet("pivot", 5, "pressure_kpa", 196.23252, table="spans", case={**PSR, "flow": 110}, script=
        "B2:B6=length m; C2:C6=diameter mm; D2:D6=outlet_count; E2:E6=elevation m"),
    "s2.xlsx": Sheet("system", 3, "duty_head_m", 58.79583, table="pipes", script=
        "A6:A8=start FIRST_HALF; A6:A8=end SECOND_HALF; C6:C8=length m; D6:D8=dn; E6:E8=material; F6:F8=pn; "
        "G6:G8=rise m; B8=flow m³/h LAST_ROW; B3=pressure mca LAST_ROW"),
    "s3.csv": Sheet("system", 3, "duty_head_m", 33.53582, table="pipes", script=
        "A2:A4=start; B2:B4=end; C2:C4=length m; D2:D4=diameter mm; E2:E4=elevation m; F2:F4=flow L/s; "
        "G2:G4=pressure mca"),
    "s5.xlsx": Sheet("system", 6, "shifts.0.head_m", 42.82,
        "A7:A12=flow m³/h; B7:B12=head m", "pump_curve", FARM),
    "s6.xlsx": Sheet("system", 6, "shifts.0.head_m", 42.71513,
        "C6:H6=flow m³/h; C4:H4=head m", "pump_curve", FARM),
    "b1.xlsx": Sheet("lateral", 1, "flow_lh", 413.95573,
        "B5=k; B6=x; B7=spacing cm; B8=length m; B9=diameter mm; B10=slope %; B11=pressure mca; "
        "'mca=pressure_unit"),
    "b5.csv": Sheet("block", 12, "flow_variation_pct", 15.06875,
        "B3:B14=length m; D3:D14=elevation m", "unequal_rows", COFFEE),
    "i3.xlsx": Sheet("injection", 1, "product_kg", 50,
        "B4=flow m³/h; B5=pressure kgf/cm²; B6=size; E4=injector; E5=motive_flow m³/h; E6=differential mca; "
        "E7=injection L/h; H4=fertiliser; H5=product_rate kg/ha; H6=area ha"),
    "t5.csv": Sheet("venturi-test", 12, "most_suction_lh", 203,
        "A4:A15=inlet mca; B4:B15=outlet mca; D4:D15=motive_flow L/h; E4:E15=suction L/h"),
    "time-to-fill.csv": Sheet("drip-check", 18, "mean_flow_lh", 10.5, "B2:B19=time s; '200=container mL"),
    "hose-grid.csv": Sheet("drip-check", 16, "mean_flow_lh", 24.6, "B8:E11=volume mL; B3=time s"),
    "selection-table.csv": Sheet("system", 5, "shifts.0.head_m", 29.3,
        "D4:I4=flow m³/h; D2:I2=head m", "pump_curve", ONE_OUTLET),
    "traced-curve.csv": Sheet("system", 7, "shifts.0.head_m", 28.6,
        "A2:A8=flow m³/h; B2:B8=head m", "pump_curve", ONE_OUTLET),
}
# fmt: on


def answer(outcome, key):
    found = plain_case(outcome, Style())["results"]
    for step in key.split(".") if found else ():
        found = found[int(step)] if step.isdigit() else found[step]
    return found


def is_right(sheet, outcomes):
    """The last four sheets' answers are known to three figures."""
    if len(outcomes) != sheet.cases or any(outcome.error for outcome in outcomes):
        return False
    slack = 0.05 if round(sheet.right, 1) == sheet.right else 1e-4 * sheet.right
    return answer(outcomes[0], sheet.key) == pytest.approx(sheet.right, abs=slack)


def bring(user, name, afresh=False):
    sheet = FIELD_SHEETS[name]

    def is_done(reading):
        return (
            reading.can_be_imported
            and len(reading.records) == sheet.rows
            and is_right(sheet, reading.outcomes)
        )

    def work(importer):
        if afresh and importer.dialog.clear.isEnabled():
            user.press("clear", importer.dialog)
        for step in sheet.script.split("; "):
            if not is_done(importer.reading):
                importer.follow(step)
        user.look(importer.dialog)
        shown = [each.problem or answer(each, sheet.key) for each in importer.reading.outcomes]
        assert is_done(importer.reading), (importer.checks, len(importer.reading.records), shown)

    page = user.go(sheet.page)
    page.editor.set_all([record_of(CALCULATIONS[sheet.page].inputs, **sheet.case)] if sheet.case else [])
    importer = importing(user, SHEETS / name, work, sheet.table)
    evaluator = user.document.for_another_thread()
    assert is_right(sheet, [evaluator.outcome(page.calculation, case) for case in page.cases])
    assert not any(each.code == "unread_input" for each in page.outcome.warnings)
    return importer


@pytest.mark.parametrize("name", FIELD_SHEETS)
def test_a_field_sheet_takes_six_selections_at_most(user, name, record_property):
    importer = bring(user.start(page="project"), name)
    record_property("selections", importer.selections)
    record_property("other entries", importer.entries)
    assert importer.selections <= MOST_SELECTIONS


@pytest.mark.parametrize("name", ["r6.xlsx", "d10.xlsx", "p5.xlsx", "s2.xlsx", "i3.xlsx"])
def test_selections_alone_are_enough(user, name):
    assert bring(user.start(page="project"), name, afresh=True).selections > 0
