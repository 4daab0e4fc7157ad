"""What a block reports."""

from dataclasses import dataclass

from core.calculations.drip.block.consumer import BlockConsumer
from core.calculations.shared.calculation import Results
from core.calculations.shared.offers import FedByInjector, FedBySystem, Irrigates, ShiftWatering
from core.catalog.kinds.pipe import Pipe
from core.declaring.fields import result, table
from core.language.messages import T, Words
from core.language.units import (
    AREA,
    BORE,
    COUNT,
    DURATION,
    FLOW,
    INTENSITY,
    LENGTH,
    PERCENT,
    PRESSURE,
    SMALL_FLOW,
    VELOCITY,
)


@dataclass(frozen=True, kw_only=True, slots=True)
class RowResult:
    """One lateral."""

    row: int = result(T("Row"), COUNT)
    side: int = result(T("Side"), COUNT)
    distance: float = result(T("From the inlet"), LENGTH)
    elevation: float = result(T("Above the inlet"), LENGTH)
    length: float = result(T("Length"), LENGTH)
    inlet_pressure: float = result(T("Pressure at the inlet"), PRESSURE)
    flow: float = result(T("Flow"), SMALL_FLOW)
    lowest_pressure: float = result(T("Lowest pressure"), PRESSURE)
    highest_pressure: float = result(T("Highest pressure"), PRESSURE)
    end_pressure: float = result(T("End pressure"), PRESSURE)


@dataclass(frozen=True, kw_only=True)
class PipeResult:
    pipe: Pipe | None = result(T("Pipe"), equipment=Pipe)
    diameter: float = result(T("Bore"), BORE)
    start: float = result(T("Starts at"), LENGTH)
    end: float = result(T("Ends at"), LENGTH)
    length: float = result(T("Length"), LENGTH)
    velocity: float = result(T("Highest velocity"), VELOCITY)
    pressure: float = result(T("Highest pressure, at rest too"), PRESSURE)


@dataclass(frozen=True, kw_only=True)
class Material:
    item: Words = result(T("Item"))
    length: float | None = result(T("Length"), LENGTH, None)
    count: int | None = result(T("Pieces"), COUNT, None)


@dataclass(frozen=True, kw_only=True)
class Solved(Results):
    flow: float = result(T("Block's flow"), FLOW, brief=True)
    flow_variation: float = result(T("Flow variation"), PERCENT, brief=True)
    emission_uniformity: float | None = result(T("Emission uniformity"), PERCENT, brief=True)
    lowest_pressure: float = result(
        T("Lowest pressure"), PRESSURE, brief=True, up_to="highest_pressure", range_label=T("At the emitters")
    )
    highest_pressure: float = result(T("Highest pressure"), PRESSURE)
    application_rate: float = result(T("Application rate"), INTENSITY, brief=True)
    inlet_pressure: float = result(T("Pressure at the inlet"), PRESSURE)
    least_pressure: float | None = result(T("Least pressure at the inlet"), PRESSURE)
    mean_flow: float = result(T("Mean flow"), SMALL_FLOW)
    lowest_flow: float = result(
        T("Lowest flow"), SMALL_FLOW, up_to="highest_flow", range_label=T("Emitter flow")
    )
    highest_flow: float = result(T("Highest flow"), SMALL_FLOW)
    manifold_friction: float = result(T("Manifold's friction"), PRESSURE)
    manifold_velocity: float = result(T("Velocity in the manifold"), VELOCITY)
    travel: float | None = result(T("Travel time"), DURATION)
    flush_velocity: float | None = result(T("Flushing velocity"), VELOCITY)
    flush_flow: float | None = result(T("Flow while flushing"), FLOW)
    area: float = result(T("Area"), AREA)
    emitter_count: int = result(T("Emitters in all"), COUNT)
    sized_variation: float | None = result(T("Variation as sized"), PERCENT)
    lowest_row: int = result(T("Row of the lowest pressure"), COUNT)
    lowest_side: int | None = result(T("Side of the lowest pressure"), COUNT)
    lowest_distance: float = result(T("Distance to the lowest pressure"), LENGTH)
    highest_row: int = result(T("Row of the highest pressure"), COUNT)
    highest_side: int | None = result(T("Side of the highest pressure"), COUNT)
    highest_distance: float = result(T("Distance to the highest pressure"), LENGTH)
    manifold: tuple[PipeResult, ...] = table(T("Manifold"), PipeResult, T("Block manifolds"))
    sized_manifold: tuple[PipeResult, ...] = table(
        T("Smallest manifold"), PipeResult, T("Smallest manifolds")
    )
    materials: tuple[Material, ...] = table(T("Materials"), Material, T("Block materials"))
    rows: tuple[RowResult, ...] = table(T("Laterals"), RowResult, T("Block laterals"))
    consumer: BlockConsumer

    @property
    def needed_pressure(self) -> float:
        return self.consumer.need_at(0)

    @property
    def watering(self) -> tuple[ShiftWatering]:
        return (ShiftWatering("", (self.consumer.watered("", self.flow),)),)

    @property
    def row_count(self) -> int:
        return len(self.consumer.designed.rows.numbers)

    @property
    def sides(self) -> int:
        return 1 + self.consumer.designed.has_two_sides

    def predicted(self, row: int, side: int, fraction_along: float) -> tuple[float, float]:
        """An emitter's pressure and flow. Rows count from 1; along it, 0 is the first and 1 the last."""
        return self.consumer.designed.predicted(row, side, fraction_along)


# mypy holds the results to what other cases may ask of them.
_OFFERS: tuple[type[FedBySystem], type[FedByInjector], type[Irrigates]] = (Solved, Solved, Solved)
