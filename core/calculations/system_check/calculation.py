"""Finds a system's fault from the pressures and flows that were read on it."""

from collections.abc import Iterator, Sequence

from core.calculations.shared.calculation import SYSTEM, Assumption, Calculation
from core.calculations.shared.roles import Role
from core.calculations.system.calculation import CALCULATION as SYSTEM_CALCULATION
from core.calculations.system_check.comparing import compared_rows
from core.calculations.system_check.findings import Findings
from core.calculations.system_check.inference.departures import Part
from core.calculations.system_check.inference.diagnosis import Verdict
from core.calculations.system_check.inference.survey import ALLOWED
from core.calculations.system_check.inputs import Inputs, Reading
from core.calculations.system_check.points import PUMP_POINT
from core.calculations.system_check.results import Check, FaultRow, OutletRow
from core.calculations.system_check.schematic import schematics
from core.calculations.system_check.sheet import blank_sheet, filled_sheet
from core.calculations.system_check.sides import on_the_likelier_side
from core.calculations.system_check.unseen import BlindSpot, blind_spots, too_few_readings, what_was_unseen
from core.calculations.system_check.wording import NOTICEABLE, finding, percent, remedy
from core.catalog.catalog import Catalog
from core.declaring.notices import gravest_first
from core.declaring.records import Record, record_of
from core.hydraulics.network.solver import Unsettled
from core.language.messages import Amount, InputError, T
from core.language.units import PERCENT

_DEMO = "(demo)"  # what this page's example calls the System page's


def _no_fault_seen(findings: Findings, unseen: Sequence[BlindSpot]) -> T:
    """It says that the system works only if the readings could have shown otherwise."""
    if findings.if_after_valves and findings.if_after_valves.faults:
        return T("The readings fit the system as described only if they were taken before the valves")
    if troubles := gravest_first(each for each in findings.inputs.system.offer.warnings if each.is_trouble):
        return T(
            "The readings fit the system as described, but its design is at fault: {trouble}",
            trouble=troubles[0].headline,
        )
    if not unseen:
        return T("The system works as described")
    if any(spot.kind.is_of_flow for spot in unseen) and not too_few_readings(unseen):
        return T("The readings fit the system as described, but could hide a leak, clogging or wear")
    return T("The readings fit the system as described, but they do not cover all of it")


def _headline(findings: Findings, unseen: Sequence[BlindSpot]) -> T:
    """A fault or unexplained readings are a problem, whose own headline takes this one's place."""
    if findings.diagnosis.verdict is Verdict.AS_DESCRIBED:
        return _no_fault_seen(findings, unseen)
    if findings.misread:
        return T("Row {row} looks like a misreading. The rest fit the system", row=findings.misread.row + 1)
    return T("The system does not work as described")


def _assumptions(findings: Findings) -> Iterator[Assumption]:
    model, rows = findings.sheet.survey.model, findings.inputs.readings
    allowances = T(
        "Levada's own allowances, as standard deviations: {pump} in the source's head, {friction} in "
        "friction, {filter} in the filter's loss, {outlets} in the outlets' flows and {setting} in a valve's "
        "setting",
        pump=percent(ALLOWED[Part.PUMP_HEAD]),
        friction=percent(ALLOWED[Part.FRICTION]),
        filter=percent(ALLOWED[Part.HEAD_LOSS]),
        outlets=Amount(ALLOWED[Part.OUTLET], PERCENT),
        setting=percent(ALLOWED[Part.SETTING]),
    )
    yield Assumption("system", allowances)
    if any(section.is_sized for section in model.plant.layout.sections):
        yield Assumption("system", T("the pipes that Levada sized are the ones in the ground"))
    if any(len(outlet.consumer.positions) > 1 for outlet in model.outlets.values()):
        yield Assumption("system", T("each pivot stood on the ground entered for it"))
    if any(outlet.is_fixed for outlet in model.outlets.values()):
        yield Assumption("system", T("a fixed flow changes little until its pressure is nearly gone"))
    if findings.inputs.system.offer.schedule.valve and not all(row.injecting for row in rows):
        yield Assumption("readings", T("the gate valve fully open, unless a row says “Injecting”"))
    if findings.sheet.unsided and not findings.if_after_valves:
        yield Assumption("readings", T("pressures read after each open valve, and before each shut one"))


def _fault_rows(findings: Findings) -> Iterator[FaultRow]:
    for fault, effect in zip(findings.diagnosis.faults, findings.effects, strict=True):
        yield FaultRow(
            kind=fault.suspect.kind.value,
            place=effect.place,
            probability=fault.probability,
            finding=finding(effect),
            lost_pressure=effect.size.pressure,
            lost_flow=effect.size.flow,
            worst_change=effect.worst.flow_change,
            remedy=remedy(effect),
        )


def _outlet_rows(findings: Findings) -> Iterator[OutletRow]:
    """Every outlet under the likeliest fault, and under the others those that they touch."""
    for rank, effect in enumerate(findings.effects):
        yield from (row for row in effect.outlets if rank == 0 or abs(row.flow_change) >= NOTICEABLE)


def _check(inputs: Inputs) -> Check:
    findings = on_the_likelier_side(inputs, filled_sheet(inputs))
    sheet, diagnosis = findings.sheet, findings.diagnosis
    unseen, faults = blind_spots(diagnosis), tuple(_fault_rows(findings))
    has_meter = sheet.survey.has_meter
    worst = faults[0].worst_change if len(faults) == 1 else 0.0
    return Check(
        headline=_headline(findings, unseen),
        is_verdict=True,
        notes=(what_was_unseen(unseen, has_meter),),
        warnings=(*findings.warnings(), *too_few_readings(unseen)),
        assumptions=tuple(_assumptions(findings)),
        unused_defaults=() if has_meter else ("flow_error",),
        verdict=diagnosis.verdict.value,
        count=len(sheet.rows),
        worst_change=worst if abs(worst) >= NOTICEABLE else None,
        yearly_saving=findings.yearly_saving,
        next_reading=findings.next_reading,
        misread_row=findings.misread.row + 1 if findings.misread else None,
        faults=faults,
        compared=tuple(compared_rows(sheet, findings.readings)),
        outlets=tuple(_outlet_rows(findings)),
        unseen=tuple(spot.row for spot in unseen),
        schematics=tuple(schematics(findings)),
    )


def calculate(inputs: Inputs, catalog: Catalog) -> Check:
    try:
        return _check(inputs)
    except Unsettled:
        raise InputError(T("This system's flows do not settle, so it cannot be checked."), "system") from None
    except InputError as error:
        if error.table != "pipes":
            raise
        # An outlet has no answer at some pressure, and blames its row in the system's own table.
        raise InputError(error.message, "system") from None


def _example() -> Record:
    """The System page's example, as EPANET gives it with a valve half shut in its first pipe."""
    read: dict[str, dict[str, float]] = {
        "1": {PUMP_POINT: 41, "0": 38, "A": 21, "B": 17},
        "2": {PUMP_POINT: 41.5, "0": 39, "C": 20},
    }
    readings = tuple(
        record_of(Reading, shift=shift, pressure=f"{head} mca").with_values(point=point)
        for shift, heads in read.items()
        for point, head in heads.items()
    )
    return record_of(Inputs, system=_DEMO).with_table("readings", readings)


CALCULATION = Calculation(
    name="system-check",
    title=T("System field check"),
    tab=SYSTEM,
    page=T("Field check"),
    role=Role.CHECK,
    equation="χ^2 = Σ((y − f(θ, s)) / σ)^2 + Σ(θ / τ)^2",
    method=(
        T(
            "Finds a system's fault from pressures, and flows if there is a meter, read at any of its points "
            "in any shift. It tries a weak pump, a dirty filter, an obstruction in each pipe, a leak at each "
            "point, each outlet drawing too little or too much, and each reducing valve off its setting."
        ),
        T(
            "Each fault's size s is fitted to the readings y together with the errors θ of the description: "
            "elevations, friction, the pump's curve and the emitters. Those are shared by all the readings, "
            "so they count once. Each reading also has its own error σ. The allowances τ are Levada's."
        ),
        T(
            "By Levada's rules, a fault is declared when it is likelier than none, and every fault is "
            "listed that fits as well as the first, or is at least a thirtieth as likely. Readings that the "
            "best explanation would give less than once in a thousand times are unexplained. The method was "
            "tried on faults planted in EPANET, and has met no real field."
        ),
    ),
    inputs=Inputs,
    results=Check,
    calculate=calculate,
    charts=lambda inputs, results: results.schematics,
    example=_example,
    example_sources={_DEMO: SYSTEM_CALCULATION},
    blank_sheet=blank_sheet,
    is_slow=True,
    main_table="faults",
)
