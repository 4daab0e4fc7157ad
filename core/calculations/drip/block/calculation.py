"""Pressure and flow at every emitter of a drip block."""

from core.calculations.drip.block.advice import judged_flush, need_notes, sizing_advice, with_the_cure
from core.calculations.drip.block.cautions import each_cause_once, warnings_at
from core.calculations.drip.block.charts import charts, outline
from core.calculations.drip.block.consumer import BlockConsumer
from core.calculations.drip.block.inputs import Inputs
from core.calculations.drip.block.listings import lateral_rows, materials, pipe_rows
from core.calculations.drip.block.network import add_block, stand_ins
from core.calculations.drip.block.results import Solved
from core.calculations.drip.block.solving.design import Design, design
from core.calculations.drip.block.solving.flushing import Flush
from core.calculations.drip.block.solving.layout import emitter_count
from core.calculations.drip.block.solving.working import Working
from core.calculations.drip.dripline import rough_pipe_warnings
from core.calculations.drip.sprinklers import overlap_warnings, title_for, with_overlap_caveat
from core.calculations.shared.calculation import DRIPPERS, Assumption, Calculation, Export, Link
from core.calculations.shared.roles import Role
from core.catalog.catalog import Catalog
from core.catalog.sources import KELLER_KARMELI, credit
from core.declaring.records import record_of
from core.hydraulics.emitters import emission_uniformity, flow_variation
from core.hydraulics.epanet import Network, Reservoir
from core.language.messages import Amount, Style, T
from core.language.units import FLOW, PERCENT, PRESSURE, WATER_WEIGHT

_FLUSHING_SOURCE = credit(T("University of California, “Maintenance of Microirrigation Systems”"))


def _assumptions(inputs: Inputs, found: Design, flush: Flush | None) -> tuple[Assumption, ...]:
    listed = list(inputs.assumptions)
    if found.sized and not inputs.sizing_series and (pipe := found.sized.runs[0].pipe):
        listed.append(Assumption("sizing_series", T("sizing in {series}", series=pipe.series)))
    if found.own.has_two_sides and inputs.slope and all(r.other_slope is None for r in inputs.unequal_rows):
        listed.append(Assumption("sides", T("side 2 sloping the opposite way")))
    if flush and inputs.flushed_rows is None:
        listed.append(
            Assumption("flushed_rows", T("flushing with all ends open and the inlet pressure held"))
        )
    if inputs.inlet_elevation is None and any(row.elevation is not None for row in inputs.unequal_rows):
        listed.append(Assumption("inlet_elevation", T("the rows' elevations measured from the inlet")))
    return tuple(listed)


def _unused_defaults(inputs: Inputs, work: Working) -> tuple[str, ...]:
    surveyed = any(row.elevation is not None for row in inputs.unequal_rows)
    sloped = sum(row.slope is not None for row in inputs.unequal_rows) == len(work.rows.numbers)
    unused = list(inputs.unused_defaults)
    if surveyed:
        unused.append("manifold_slope")
    if sloped:
        unused.append("slope")
    return tuple(unused)


def calculate(inputs: Inputs, catalog: Catalog) -> Solved:
    found = design(inputs, catalog)
    work, consumer = found.own, BlockConsumer(inputs, found.own)
    state, lowest, highest, cv = work.state, work.lowest, work.highest, inputs.manufacturing_cv
    total, variation = state.total, flow_variation(state.flow)
    sizing_notes, sizing_warnings = sizing_advice(inputs, found)
    flush, flush_notes, flush_warnings = judged_flush(inputs, work)
    figures = {"flow": Amount(total, FLOW), "variation": Amount(variation, PERCENT)}
    headline = (
        T("{flow}, flow variation {variation}", **figures)
        if inputs.mean_flow is None
        else T(
            "Inlet {pressure}: {flow}, flow variation {variation}",
            pressure=Amount(state.inlet, PRESSURE),
            **figures,
        )
    )
    where = T(
        "The pressure is lowest at {lowest}, and highest at {highest}.",
        lowest=work.place(lowest),
        highest=work.place(highest),
    )
    offered = found.sized if found.keeps_limit and not found.is_own_sized else None
    warnings = [
        *inputs.line_warnings,
        *rough_pipe_warnings(*(run.pipe for run in work.runs)),
        *overlap_warnings(inputs.dripper, lowest.pressure, max(inputs.emitter_spacing, inputs.row_spacing)),
        *warnings_at(inputs, work),
        *sizing_warnings,
        *flush_warnings,
    ]
    return Solved(
        headline=with_overlap_caveat(headline, inputs.dripper),
        title=title_for(inputs.dripper.works_as, T("Sprinkler block"), T("Microsprinkler block")),
        notes=(*sizing_notes, *need_notes(consumer), where, *flush_notes),
        warnings=tuple(with_the_cure(each, consumer) for each in each_cause_once(warnings)),
        links=(
            Link(T("Choose a gate valve"), "select-gate-valve", {"flow": total}),
            Link(
                T("Use in an injection plan"),
                "injection",
                {
                    "flow": total,
                    "needed_pressure": consumer.need_at(0) or None,
                    "size": None,
                    "area": consumer.area,
                    "lateral_travel": work.travel,
                },
            ),
        ),
        assumptions=_assumptions(inputs, found, flush),
        unused_defaults=_unused_defaults(inputs, work),
        supplied=inputs.supplied,
        chosen=tuple(run.pipe for run in (found.sized.runs if found.sized else ()) if run.pipe),
        flow=total,
        flow_variation=variation,
        emission_uniformity=None if cv is None else emission_uniformity(state.flow, cv, inputs.per_plant),
        lowest_pressure=lowest.pressure,
        highest_pressure=highest.pressure,
        application_rate=total / consumer.area,
        inlet_pressure=state.inlet,
        least_pressure=consumer.least_pressure,
        mean_flow=total / len(state.flow),
        lowest_flow=float(state.flow.min()),
        highest_flow=float(state.flow.max()),
        lowest_row=lowest.row,
        lowest_side=lowest.side if work.has_two_sides else None,
        lowest_distance=lowest.distance,
        highest_row=highest.row,
        highest_side=highest.side if work.has_two_sides else None,
        highest_distance=highest.distance,
        manifold_friction=work.block.manifold.friction(work.block.by_row(state.drawn)),
        manifold_velocity=max(work.velocities),
        travel=work.travel,
        flush_velocity=flush.velocity if flush else None,
        flush_flow=flush.flow if flush else None,
        area=consumer.area,
        emitter_count=len(state.flow),
        sized_variation=flow_variation(offered.state.flow) if offered else None,
        manifold=pipe_rows(work),
        sized_manifold=pipe_rows(offered) if offered else (),
        materials=materials(inputs, work),
        rows=lateral_rows(work),
        consumer=consumer,
    )


def epanet(inputs: Inputs, results: Solved) -> tuple[Export, ...]:
    work = results.consumer.designed
    title, remarks = results.title or CALCULATION.title, stand_ins(work)

    def text(style: Style) -> str:
        network = Network(inputs.temperature)
        height = inputs.inlet_elevation or 0.0
        network.reservoirs.append(Reservoir("Inlet", height + work.state.inlet / WATER_WEIGHT, (0.0, 0.0)))
        add_block(network, work, "Inlet", "", height, (0.0, 0.0))
        key = T("R3 is the manifold at row 3. R3A7 is emitter 7 on its side 1, and R3B7 on its side 2.")
        return network.text(style.text(title), map(style.text, (*remarks, key)))

    return (Export(title, "", text, remarks),)


CALCULATION = Calculation(
    name="block",
    title=T("Drip block"),
    tab=DRIPPERS,
    page=T("Block"),
    role=Role.PART,
    equation="q = k·h^x;  Δp = (f·L/D + K)·ρv²/2",
    method=(
        T(
            "Solves a manifold and all its laterals together, emitter by emitter, with the friction of the "
            "lateral in every pipe. Take-offs and reducers lose nothing. A block has up to a million "
            "emitters."
        ),
        T(
            "Flow variation is (qmax − qmin) / qmax. Emission uniformity is (1 − 1.27·CV/√n)·qmin/qmean, "
            "with n emitters a plant (Keller and Karmeli, read second-hand)."
        ),
        T(
            "The application rate is the flow over the area between the rows. The travel time is the longest "
            "from the inlet to a last emitter. Flushing is at the same inlet pressure, which the supply must "
            "hold at the larger flow."
        ),
        T(
            "Sizing takes the smallest pipe of a series that keeps the limit, or the next, and narrows it to "
            "up to two smaller sizes. Of those manifolds it gives the one of least material. It keeps "
            "compensating emitters above their least pressure by a margin."
        ),
        T(
            "The least pressure at the inlet is that at which every emitter compensates and every regulator "
            "regulates. Levada's own margin is 10 kPa, or a tenth of the emitter's least pressure if that "
            "is more."
        ),
    ),
    sources=(KELLER_KARMELI, _FLUSHING_SOURCE),
    inputs=Inputs,
    results=Solved,
    calculate=calculate,
    charts=charts,
    epanet=epanet,
    emitters=emitter_count,
    is_slow=True,
    small_picture=outline,
    main_table="manifold",
    example=lambda: record_of(
        Inputs,
        nominal_flow=1.6,
        nominal_pressure="10 mca",
        x=0.5,
        length=60,
        spacing=0.5,
        diameter=13.8,
        loss_k=0.3,
        slope=1,
        rows=24,
        row_spacing=3,
        sides=2,
        manifold_pipe="pvc-dn50-pn40",
        manifold_slope=-1,
        pressure="12 mca",
    ),
)
