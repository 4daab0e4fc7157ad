"""What a dripper's bench test takes and gives."""

from dataclasses import MISSING, dataclass

from core.calculations.drip import caught, vocabulary
from core.calculations.drip.bench_variation import Repeats
from core.calculations.drip.dripper_choice import REGIMES
from core.calculations.shared.bench import leave_out
from core.calculations.shared.calculation import Results
from core.declaring.fields import FOLDED, Usual, number, positive, result, table, text
from core.declaring.limits import HIGHEST_PRESSURE
from core.declaring.records import needed
from core.language.messages import T
from core.language.units import (
    COEFFICIENT,
    COUNT,
    FINE_PERCENT,
    PERCENT,
    PRESSURE,
    SMALL_FLOW,
)

CLASSES = {
    "excellent": T("excellent"),
    "average": T("average"),
    "marginal": T("marginal"),
    "poor": T("poor"),
    "unacceptable": T("unacceptable"),
}


@dataclass(frozen=True, kw_only=True)
class Reading:
    pressure: float = positive(
        T("Pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        usual=Usual(1, 700),
        headers=vocabulary.PRESSURE,
        help=T("The pressure at the dripper."),
    )
    flow: float | None = caught.flow()
    volume: float | None = caught.volume(display=FOLDED)
    time: float | None = caught.time(display=FOLDED)
    emitter: str = text(
        T("Emitter"),
        headers=vocabulary.EMITTER,
        help=T("Its number or name. Readings of one emitter at one pressure are averaged."),
    )
    sd: float | None = number(
        T("Standard deviation"),
        SMALL_FLOW,
        10_000,
        default=None,
        headers=vocabulary.SD,
        display=FOLDED,
        help=T("Between emitters, on a row that holds their mean flow."),
    )
    cv: float | None = number(
        T("CV"),
        PERCENT,
        100,
        default=None,
        headers=vocabulary.CV,
        help=T("Between emitters, on a row that holds their mean flow."),
    )
    line: str = text(
        T("Line"),
        headers=vocabulary.LINE,
        display=FOLDED,
        help=T("The line or group that the emitter belongs to, if their numbers start again in each."),
    )
    leave_out: bool = leave_out()

    def __post_init__(self) -> None:
        if self.flow is None and self.volume is not None:
            needed(self.time, "time", T("A volume needs its time."))

    @property
    def discharge(self) -> float | None:
        return (
            self.volume / self.time
            if self.flow is None and self.volume is not None and self.time
            else self.flow
        )


@dataclass(frozen=True, kw_only=True)
class Inputs:
    readings: tuple[Reading, ...] = table(
        T("Readings"),
        Reading,
        T("Dripper readings"),
        MISSING,
        help=T(
            "Pressure with flow, or with volume and time: a row an emitter, or a row of means with their CV."
        ),
    )


@dataclass(frozen=True, kw_only=True)
class AtPressure:
    pressure: float = result(T("Pressure"), PRESSURE)
    count: int = result(T("Readings"), COUNT)
    flow: float = result(T("Mean flow"), SMALL_FLOW)
    cv: float | None = result(T("Manufacturing CV"), FINE_PERCENT)
    cv_class: str | None = result(T("Class"), options=CLASSES)
    repeats: Repeats


@dataclass(frozen=True, kw_only=True)
class InUnit:
    pressure_unit: str = result(T("Unit of h"))
    k_lh: float = result(T("k, for L/h"), COEFFICIENT)
    k_gph: float = result(T("k, for gph"), COEFFICIENT)


@dataclass(frozen=True, kw_only=True)
class Fit(Results):
    k: float = result(T("k, for L/h and kPa"), COEFFICIENT, brief=True)
    k_mca: float = result(T("k, for L/h and mca"), COEFFICIENT, brief=True)
    x: float = result(T("x"), COEFFICIENT, brief=True)
    k_low: float | None = result(
        T("k, 95% from"), COEFFICIENT, up_to="k_high", range_label=T("k, 95% limits")
    )
    k_high: float | None = result(T("k, 95% to"), COEFFICIENT)
    x_low: float | None = result(
        T("x, 95% from"), COEFFICIENT, up_to="x_high", range_label=T("x, 95% limits")
    )
    x_high: float | None = result(T("x, 95% to"), COEFFICIENT)
    r2: float | None = result(T("R²"), COEFFICIENT, brief=True)
    cv: float | None = result(T("Highest CV"), PERCENT, brief=True)
    regime: str = result(T("Flow regime"), options=REGIMES)
    pressures: tuple[AtPressure, ...] = table(T("By pressure"), AtPressure, T("Dripper variation"))
    k_in_units: tuple[InUnit, ...] = table(T("k in other units"), InUnit, T("Dripper k in other units"))
    suspect: frozenset[int]
