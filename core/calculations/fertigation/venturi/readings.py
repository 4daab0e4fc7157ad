"""A Venturi's readings, as a maker prints them or as two gauges and a bucket give them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

from core.calculations.fertigation import vocabulary
from core.calculations.shared.bench import leave_out
from core.calculations.shared.vocabulary import DIFFERENTIAL_SPELLINGS, INLET_SPELLINGS, OUTLET_SPELLINGS
from core.catalog.kinds.injector import SAME_INLET
from core.declaring.fields import FOLDED, Usual, number, positive, text
from core.declaring.headers import Headers
from core.declaring.limits import HIGHEST_PRESSURE
from core.declaring.records import needed
from core.language.messages import InputError, T, joined
from core.language.units import DURATION, FLOW, PRESSURE, SMALL_FLOW, VOLUME, at_most
from core.language.words import squash, tokens

# Series whose motive flows are further apart than this are different Venturis, and not replicates.
_SAME_VENTURI = 1.1


@dataclass(frozen=True, kw_only=True)
class Reading:
    inlet: float | None = positive(
        T("Inlet pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        None,
        usual=Usual(20, 1200, T("Is it in mca or bar?")),
        headers=Headers(
            f"{INLET_SPELLINGS}|injector inlet|entrada do injetor|pressao antes|antes|p1|montante",
            carried=True,
        ),
        help=T("The gauge before the Venturi. If empty, as on the row above."),
    )
    outlet: float | None = number(
        T("Outlet pressure"),
        PRESSURE,
        HIGHEST_PRESSURE,
        default=None,
        headers=Headers(
            f"{OUTLET_SPELLINGS}|injector outlet|saida do injetor|pressao depois|depois|p2|jusante",
        ),
        help=T("The gauge after the Venturi."),
    )
    differential: float | None = number(
        T("Differential"),
        PRESSURE,
        HIGHEST_PRESSURE,
        default=None,
        headers=Headers(DIFFERENTIAL_SPELLINGS),
        display=FOLDED,
        help=T("The inlet less the outlet. Give this or the outlet."),
    )
    motive_flow: float | None = positive(
        T("Motive flow"),
        FLOW,
        1000,
        None,
        usual=Usual(0.02, 100, T("Is it in L/h?")),
        headers=Headers(
            "motive|motriz|fluxo motriz|vazao motora|vazao de passagem|vazao no injetor|vazao no "
            "venturi|drive flow"
        ),
        help=T("The flow through the Venturi. Once for each inlet pressure is enough."),
    )
    suction: float | None = number(
        T("Suction"),
        SMALL_FLOW,
        1e5,
        default=None,
        usual=Usual(0, 12_000),
        excludes=("volume",),
        headers=Headers(
            "vazao de succao|succao de agua|vazao succionada|vazao de injecao|taxa de injecao|vazao "
            "injetada|injecao|"
            "water suction|liquid suction|suction rate|suction flow|injection rate",
            measured=True,
        ),
        help=T("What it draws from the stock. Give this, or a volume and a time."),
    )
    volume: float | None = number(
        T("Volume drawn"),
        VOLUME,
        1e4,
        default=None,
        usual=Usual(0, 250, T("Is it in mL?")),
        headers=vocabulary.VOLUME_DRAWN,
        display=FOLDED,
        help=T("How much left the bucket."),
    )
    time: float | None = positive(
        T("Time"),
        DURATION,
        1440,
        None,
        headers=Headers("tempo|duracao|duration|tempo de succao|suction time"),
        display=FOLDED,
        help=T("How long that took."),
    )
    series: str = text(
        T("Series"),
        headers=Headers(identifies=True),
        display=FOLDED,
        help=T("The heading that it stood under, in a table with several models or replicates side by side."),
    )
    leave_out: bool = leave_out()

    @property
    def drawn(self) -> float | None:
        if self.volume is None:
            return self.suction
        return self.volume / needed(self.time, "time", T("A volume needs the time that it took."))


class Taken(NamedTuple):
    """A reading with its gaps filled. `row` is its index in the table."""

    row: int
    inlet: float
    drop: float
    motive: float | None
    suction: float | None


def _taken(row: int, reading: Reading, inlet: float | None) -> Taken:
    inlet = needed(inlet, "inlet", T("The first row needs it."))
    if reading.outlet is None:
        drop = needed(reading.differential, "outlet", T("Give the differential or the outlet pressure."))
    else:
        drop = inlet - reading.outlet
        if reading.differential is not None and abs(drop - reading.differential) > SAME_INLET * inlet:
            raise InputError(T("It is not the inlet less the outlet."), "differential")
    suction = reading.drawn
    if drop < 0 or not at_most(drop, inlet) or (drop == 0 and suction):
        at_fault = "differential" if reading.outlet is None else "outlet"
        raise InputError(T("It must be below the inlet pressure."), at_fault)
    return Taken(row, inlet, min(drop, inlet), reading.motive_flow, suction)


def series_used(readings: Sequence[Reading], model: str) -> list[str]:
    """The one series that `model` names; or all of them, if they can be replicates."""
    names = list(dict.fromkeys(reading.series for reading in readings if not reading.leave_out))
    exact = [name for name in names if squash(name) == squash(model)]
    named = exact or [name for name in names if set(tokens(model)) <= set(tokens(name))]
    if model and len(named) == 1:
        return named
    flows = ([r.motive_flow for r in readings if r.series == name and r.motive_flow] for name in names)
    means = [fmean(each) for each in flows if each]
    if means and max(means) > _SAME_VENTURI * min(means):
        raise InputError(
            T("The table holds several Venturis. Name one of: {names}.", names=joined(names, ", ")), "model"
        )
    return names


def taken(readings: Sequence[Reading], series: Sequence[str]) -> Iterator[Taken]:
    inlet = None
    for row, reading in enumerate(readings):
        inlet = reading.inlet or inlet
        if not reading.leave_out and reading.series in series:
            try:
                yield _taken(row, reading, inlet)
            except InputError as error:
                raise InputError(error.message, error.field, "readings", row) from None
