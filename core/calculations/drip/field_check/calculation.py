"""The uniformity of a drip block, and its cause, from water caught in the field."""

from statistics import fmean

import numpy as np

from core.calculations.drip.codes import NOT_PLACED
from core.calculations.drip.field_check import figures
from core.calculations.drip.field_check.charts import charts
from core.calculations.drip.field_check.diagnosis import Diagnosis
from core.calculations.drip.field_check.findings import against_design, each_cause_once, findings
from core.calculations.drip.field_check.inputs import Inputs, Reading
from core.calculations.drip.field_check.level_findings import level_notes
from core.calculations.drip.field_check.places import predictions
from core.calculations.drip.field_check.results import CAUSES, CLASSES, Checked, Evaluation
from core.calculations.drip.field_check.samples import Survey, survey
from core.calculations.drip.sprinklers import title_for, with_overlap_caveat
from core.calculations.shared.calculation import DRIPPERS, Assumption, Calculation
from core.calculations.shared.roles import Role
from core.catalog.catalog import Catalog
from core.declaring.notices import Notice
from core.declaring.records import Finder, Record, Value, build, record_of
from core.language.messages import Amount, InputError, T, joined
from core.language.units import PERCENT, at_most

SMAJSTRLA = (
    "Smajstrla, Boman, Haman, Pitts & Zazueta, “Field Evaluation of Microirrigation Water Application "
    "Uniformity” (UF/IFAS AE094)"
)
_CLASS_LIMITS = (0.9, 0.8, 0.7, 0.6)

_Predicted = list[tuple[float, float]]


def _against_block(found: Diagnosis) -> tuple[_Predicted, list[Assumption], list[Notice]]:
    if found.inputs.block is None:
        return [], [], []
    try:
        predicted, assumed = predictions(found.inputs, found.survey.samples)
    except InputError as error:
        message = joined((T("The readings cannot be laid over the block."), error.message))
        return [], [], [NOT_PLACED.notice(message)]
    return predicted, assumed, against_design(found, predicted)


def _drippers(found: Diagnosis, predicted: _Predicted) -> tuple[Checked, ...]:
    samples, is_timed, mean = found.survey.samples, found.survey.is_timed, float(found.amounts.mean())
    two_sides = any(sample.side == 2 for sample in samples)
    return tuple(
        Checked(
            lateral=sample.lateral,
            position=sample.position,
            side=sample.side if two_sides else None,
            flow=sample.amount if is_timed else None,
            volume=None if is_timed else sample.amount,
            pressure=sample.pressure,
            deviation=sample.amount / mean - 1,
            state=found.states[index],
            predicted_pressure=predicted[index][0] if predicted else None,
            predicted_flow=predicted[index][1] if predicted else None,
        )
        for index, sample in enumerate(samples)
    )


def _notes(found: Diagnosis) -> list[T]:
    notes = level_notes(found.level)
    if found.split:
        notes.append(
            T(
                "The flows vary by a CV of {whole}. Pressure explains {hydraulic}, which leaves {rest} to "
                "the emitters. These add as squares.",
                whole=Amount(figures.variation(found.amounts), PERCENT),
                hydraulic=Amount(found.split.pressure, PERCENT),
                rest=Amount(found.split.drippers, PERCENT),
            )
        )
    elif found.survey.pressures and found.inputs.dripper is None and not notes:
        notes.append(T("Give the emitter's model or x, to see how much the pressures explain."))
    if len(found.amounts) < figures.ENOUGH:
        notes.append(
            T(
                "If one emitter in twenty were blocked, {count} readings would miss them all {chance} of the "
                "time. It takes {enough} to bring that under 5%.",
                count=len(found.amounts),
                chance=Amount(figures.miss_chance(len(found.amounts)), PERCENT),
                enough=figures.ENOUGH,
            )
        )
    if not found.survey.is_mapped:
        notes.append(T("Give each reading's lateral and position, to have a map."))
    return notes


def _supplied(inputs: Inputs) -> dict[str, Value]:
    offered = {"x": inputs.rated.emitter.x if inputs.rated else None, "cv": inputs.manufacturing_cv}
    return {
        name: value for name, value in offered.items() if value is not None and getattr(inputs, name) is None
    }


def _partly_gauged(read: Survey) -> list[Assumption]:
    if all(sample.pressure is not None for sample in read.samples):
        return []
    return [Assumption("readings", T("the pressures read stand for the whole block"))]


def calculate(inputs: Inputs, catalog: Catalog) -> Evaluation:
    read = survey(inputs)
    found = Diagnosis(inputs, read)
    amounts, split, cause = found.amounts, found.split, found.cause
    cuc, du, statistical = (
        figures.estimate(each, amounts)
        for each in (figures.christiansen, figures.lowest_quarter, figures.statistical)
    )
    mean = figures.mean_of(amounts) if read.is_timed else None
    grade = list(CLASSES)[sum(not at_most(limit, statistical.value) for limit in _CLASS_LIMITS)]
    predicted, assumed, off_design = _against_block(found)
    designed = np.array([flow for _, flow in predicted])
    headline = T("CUC {cuc}, low quarter {du}", cuc=Amount(cuc.value, PERCENT), du=Amount(du.value, PERCENT))
    warnings = each_cause_once(found, findings(found) + off_design)
    is_judged = inputs.dripper is not None and bool(read.pressures)
    # A fault is told by its own warning, so only a cause that has none is named here.
    if cause == "manufacture":
        headline = joined((headline, CAUSES[cause]), ": ")
    if not (found.level.knows_flow or found.level.knows_pressure):
        headline = T("{answer} (evenness only)", answer=headline)
    if inputs.dripper:
        headline = with_overlap_caveat(headline, inputs.dripper)
    return Evaluation(
        headline=headline,
        title=title_for(inputs.kind_in_use, T("Sprinkler field check"), T("Microsprinkler field check")),
        notes=tuple(_notes(found)),
        warnings=tuple(warnings),
        assumptions=(*read.assumptions, *(_partly_gauged(read) if split else ()), *assumed),
        supplied=_supplied(inputs),
        cuc=cuc.value,
        cuc_low=cuc.low,
        cuc_high=cuc.high,
        du=du.value,
        du_low=du.low,
        du_high=du.high,
        statistical=statistical.value,
        statistical_low=statistical.low,
        statistical_high=statistical.high,
        mean_flow=mean.value if mean else None,
        mean_flow_low=mean.low if mean else None,
        mean_flow_high=mean.high if mean else None,
        faulty=sum(state in ("blocked", "low", "high") for state in found.evenness),
        blocked=found.states.count("blocked"),
        clogged=sum(found.clogged) if is_judged else None,
        short_of_pressure=sum(found.short) if is_judged else None,
        miss_chance=figures.miss_chance(len(amounts)),
        uniformity_class=grade,
        cause=cause,
        flow_cv=figures.variation(amounts),
        hydraulic_cv=split.pressure if split else None,
        emitter_cv=split.drippers if split else None,
        mean_pressure=fmean(read.pressures) if read.pressures else None,
        expected_flow=found.level.expected_flow,
        predicted_flow=float(designed.mean()) if predicted else None,
        predicted_statistical=figures.statistical(designed) if designed.any() else None,
        count=len(amounts),
        lost=read.lost,
        drippers=_drippers(found, predicted),
        is_mapped=read.is_mapped,
        needs_overlap=inputs.kind_in_use == "sprinkler",
    )


def blank_sheet(case: Record, find: Finder | None) -> tuple[str, tuple[Record, ...]]:
    """Laterals and positions spread evenly from the first to the last."""
    sizes = {name: value for name, value in case.values.items() if name.startswith("sheet_")}
    inputs = build(Inputs, Record(sizes, {"readings": (Record(),)}))
    laterals, positions = int(inputs.sheet_laterals), int(inputs.sheet_positions)
    return "readings", tuple(
        record_of(
            Reading, lateral=f"{lateral / (laterals - 1):.0%}", position=f"{position / (positions - 1):.0%}"
        )
        for lateral in range(laterals)
        for position in range(positions)
    )


def _example() -> Record:
    """Made-up readings, of a block in good order."""
    volumes = ((84, 82, 79, 78), (82, 81, 78, 75), (81, 77, 76, 72), (79, 77, 73, 68))
    heads = ((11, 10.5, 10, 10), (10.5, 10, 10, 9.5), (10.5, 10, 9.5, 9.5), (10, 9.5, 9.5, 9))
    readings = [
        {"lateral": lateral, "position": position, "volume": volume, "pressure": f"{head} mca"}
        for lateral, rows in enumerate(zip(volumes, heads, strict=True), 1)
        for position, volume, head in zip(("0%", "33%", "67%", "100%"), *rows, strict=True)
    ]
    return record_of(Inputs, time=3, x=0.5, nominal_flow=1.6, nominal_pressure="10 mca", readings=readings)


CALCULATION = Calculation(
    name="drip-check",
    title=T("Drip field check"),
    tab=DRIPPERS,
    page=T("Field check"),
    role=Role.CHECK,
    equation="CUC = 1 − Σ|q − q_m| / Σq;  U_s = 1 − CV_q;  CV_q^2 = (x·CV_h)^2 + CV_e^2",
    method=(
        T(
            "Judges a block from the water caught at 16 or more emitters. The low-quarter uniformity is "
            "the mean of the lowest quarter of the flows over the mean of all. The confidence limits treat "
            "the emitters as a random sample, which misses rare blockages if it is small."
        ),
        T(
            "With pressures and x, the variation is split into what pressure explains and what is left to "
            "the emitters: manufacture, clogging and wear. The split follows Smajstrla et al., of whose "
            "paper only the introduction was read."
        ),
        T(
            "The level is judged as well as the spread, by Levada's own limits. The pressure is at fault "
            "if it changes the flow by over 10% from the design's, or lowers it by over 20% from the "
            "nominal. The emitters are if they give over 10% more or less than new ones at the pressures "
            "read."
        ),
        T(
            "Levada's own rules: an emitter is blocked below 25% of a sound one's flow, and uneven beyond "
            "25% either way. Pressure is at fault above a CV of 5%, and the emitters above 7% and 1.5 times "
            "their manufacturing CV. Statistical uniformity is excellent from 90%, good from 80%, fair "
            "from 70% and poor from 60%."
        ),
    ),
    sources=(SMAJSTRLA,),
    inputs=Inputs,
    results=Evaluation,
    calculate=calculate,
    charts=charts,
    example=_example,
    blank_sheet=blank_sheet,
    source_tables={"blocks": "block"},
)
