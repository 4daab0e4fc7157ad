"""What a lateral reports."""

from dataclasses import dataclass

from core.calculations.drip.lateral.design import Longest
from core.calculations.shared.calculation import Results
from core.calculations.shared.offers import FedByInjector
from core.declaring.fields import result, table
from core.hydraulics.lateral import Lateral
from core.language.messages import T
from core.language.units import COUNT, DURATION, FLOW, LENGTH, PERCENT, PRESSURE, SMALL_FLOW


@dataclass(frozen=True, kw_only=True)
class Point:
    emitter: int = result(T("Emitter"), COUNT)
    distance: float = result(T("Distance"), LENGTH)
    pressure: float = result(T("Pressure"), PRESSURE)
    flow: float = result(T("Flow"), SMALL_FLOW)


@dataclass(frozen=True, kw_only=True)
class Solved(Results):
    flow: float = result(T("Inlet flow"), SMALL_FLOW, brief=True)
    flow_variation: float = result(T("Flow variation"), PERCENT, brief=True)
    emission_uniformity: float | None = result(T("Emission uniformity"), PERCENT, brief=True)
    inlet_pressure: float = result(T("Pressure at the inlet"), PRESSURE)
    tank_height: float = result(T("As a tank height"), LENGTH)
    end_pressure: float = result(T("End pressure"), PRESSURE, brief=True)
    lowest_pressure: float = result(
        T("Lowest pressure"), PRESSURE, up_to="highest_pressure", range_label=T("Pressure at the emitters")
    )
    highest_pressure: float = result(T("Highest pressure"), PRESSURE)
    mean_flow: float = result(T("Mean flow"), SMALL_FLOW)
    lowest_flow: float = result(
        T("Lowest flow"), SMALL_FLOW, up_to="highest_flow", range_label=T("Flow of the emitters")
    )
    highest_flow: float = result(T("Highest flow"), SMALL_FLOW)
    friction: float = result(T("Friction loss"), PRESSURE)
    length: float = result(T("Length"), LENGTH)
    travel: float | None = result(T("Travel time"), DURATION)
    line_flow: float = result(T("Flow of all laterals"), FLOW)
    water_stops: float | None = result(T("First dry emitter at"), LENGTH)
    longest: float | None = result(T("Longest lateral"), LENGTH, brief=True)
    longest_table: tuple[Longest, ...] = table(T("Longest laterals"), Longest, T("Longest laterals"))
    line: Lateral
    needed_pressure: float  # before any regulator
    consumer: None = None
    emitters: tuple[Point, ...] = table(T("Emitters"), Point, T("Lateral emitters"))


# mypy holds the results to what other cases may ask of them.
_OFFERS: type[FedByInjector] = Solved
