"""The inputs that describe a line of drippers. What a case leaves empty, the catalogue's dripline gives."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.calculations.drip import vocabulary
from core.calculations.drip.codes import NO_EMITTER_LOSS, TAKEN_AS_SMOOTH
from core.calculations.drip.dripper_choice import DripperChoice
from core.calculations.drip.variation import USUAL_LIMIT
from core.calculations.shared.calculation import Assumption
from core.calculations.shared.pipes import bore_of, pipe_for
from core.calculations.shared.trade_sizes import TypedBore
from core.catalog.kinds.dripper import CV_HELP, LOSS_HELP
from core.catalog.kinds.pipe import Pipe
from core.declaring.codes import IMPLAUSIBLE_INPUT
from core.declaring.fields import FOLDED, Alternative, Display, Usual, number, positive
from core.declaring.notices import Level, Notice
from core.declaring.records import Value, needed
from core.hydraulics.emitters import flow_variation
from core.hydraulics.lateral import MOST_LATERAL_EMITTERS, Lateral, emitters_along
from core.hydraulics.pipes import Array, bore_area
from core.language.messages import Amount, InputError, T
from core.language.units import BORE, COUNT, DENSITY, KPA, LENGTH, MM, NUMBER, PERCENT, PRESSURE, TEMPERATURE

# Near the middle of the catalogue's driplines, which run from 0.1 to 1.3.
TYPICAL_LOSS_K = 0.5
# That of every tape in the catalogue that states one. Tape is wide, does not compensate, and bears little.
_TAPE_LOSS_K, _NARROWEST_TAPE, _STRONGEST_TAPE = 0.1, MM.to_si(15.8), KPA.to_si(180)
# A missing loss is a doubt if it could add this much to the flow variation.
_TELLING_VARIATION = 0.02
# A loss of this share of the pressure moves a turbulent dripper's flow by 1%.
_TELLING_LOSS = 0.02
_NEEDED = T("The lateral needs it.")
_SIZE, _TUBE, _LOSS = T("Lateral's size"), T("Tube"), T("Loss at the emitters")


def rough_pipe_warnings(*pipes: Pipe | None) -> list[Notice]:
    """Laterals and manifolds are solved as smooth plastic."""
    return [
        TAKEN_AS_SMOOTH.notice(
            T("{pipe} is taken as smooth plastic, so it loses more than is shown.", pipe=pipe.title)
        )
        for pipe in dict.fromkeys(pipes)
        if pipe and pipe.material == "steel"
    ]


@dataclass(frozen=True, kw_only=True)
class DriplineChoice(DripperChoice):
    length: float | None = positive(
        T("Length"),
        LENGTH,
        10_000,
        None,
        usual=Usual(1, 1000),
        headers=vocabulary.LENGTH,
        display=Display(section=T("Line"), alternative=Alternative(_SIZE, T("length"))),
        help=T("From the inlet to the last emitter."),
    )
    emitters: float | None = number(
        T("Emitters"),
        COUNT,
        MOST_LATERAL_EMITTERS,
        1,
        None,
        excludes=("length",),
        display=Display(alternative=Alternative(_SIZE, T("number of emitters"))),
        headers=vocabulary.EMITTERS,
        help=T("How many one lateral has."),
    )
    spacing: float | None = number(
        T("Spacing"),
        LENGTH,
        100,
        0.01,
        None,
        usual=Usual(0.05, 12, T("Is it in centimetres?")),
        headers=vocabulary.SPACING,
        help=T(
            "Between emitters, and from the inlet to the first. If empty, that of the catalogue's dripline."
        ),
    )
    diameter: float | None = number(
        T("Bore"),
        BORE,
        200,
        1,
        None,
        usual=Usual(3, 60),
        headers=vocabulary.DIAMETER,
        display=Display(alternative=Alternative(_TUBE, T("by its bore"))),
        help=T(
            "The inside diameter: a 16 mm dripline often has about 14 mm. If empty, that of the catalogue's "
            "dripline."
        ),
    )
    pipe: Pipe | None = pipe_for(
        "diameter", display=Display(alternative=Alternative(_TUBE, T("by its name or measures")))
    )
    slope: float = number(
        T("Slope"),
        PERCENT,
        100,
        -100,
        0,
        usual=Usual(-35, 35),
        assumed=T("level ground"),
        headers=vocabulary.SLOPE,
        help=T("Positive uphill from the inlet."),
    )
    loss_k: float | None = number(
        T("Loss K an emitter"),
        NUMBER,
        100,
        default=None,
        excludes=("equivalent_length",),
        usual=Usual(0, 5),
        display=Display(alternative=Alternative(_LOSS, T("as K"))),
        help=LOSS_HELP,
    )
    equivalent_length: float | None = number(
        T("Equivalent length"),
        LENGTH,
        20,
        default=None,
        usual=Usual(0, 3, T("Is it in centimetres?")),
        display=Display(alternative=Alternative(_LOSS, T("as a length"))),
        help=T("The same loss, as a length of pipe for each emitter."),
    )
    temperature: float = number(
        T("Water temperature"),
        TEMPERATURE,
        60,
        1,
        20,
        assumed=T("water at {temperature}", temperature=Amount(20.0, TEMPERATURE)),
        display=FOLDED,
        help=T("It sets the water's viscosity."),
    )
    cv: float | None = number(
        T("Manufacturing CV"),
        PERCENT,
        50,
        default=None,
        display=FOLDED,
        help=CV_HELP,
        headers=vocabulary.LATERAL_CV,
    )
    per_plant: float = number(
        T("Emitters a plant"),
        NUMBER,
        100,
        1,
        1,
        assumed=T("one emitter a plant"),
        display=FOLDED,
        help=T("More emitters a plant even out their differences."),
    )
    # Whether the case states the loss itself, were it 0. Once built, the two fields hold the loss in use.
    states_loss: bool | None = None

    def __post_init__(self) -> None:
        if self.states_loss is None:
            stated = self.loss_k is not None or self.equivalent_length is not None
            loss_k = self.loss_k if stated or self.model is None else self.model.loss_k
            object.__setattr__(self, "states_loss", stated)
            object.__setattr__(self, "loss_k", loss_k or 0.0)
            object.__setattr__(self, "equivalent_length", self.equivalent_length or 0.0)

    @property
    def emitter_spacing(self) -> float:
        why = T("This {emitter} has no spacing in the catalogue.", emitter=self.dripper.noun)
        return needed(self.spacing or self.dripper.spacing, "spacing", why if self.model else _NEEDED)

    @property
    def bore(self) -> float:
        bore = bore_of(self.pipe, self.diameter) or self.dripper.bore
        why = T("This {emitter} has no bore in the catalogue.", emitter=self.dripper.noun)
        return needed(bore, "diameter", why if self.model else _NEEDED)

    @property
    def manufacturing_cv(self) -> float | None:
        return self.dripper.cv if self.cv is None else self.cv

    @property
    def is_loss_known(self) -> bool:
        """A sprinkler stands outside the pipe, and does not narrow it as a dripper does."""
        return self.states_loss or self.dripper.loss_k is not None or self.dripper.sprinkles

    @property
    def usual_loss_k(self) -> float:
        dripper = self.dripper
        is_wide = dripper.bore is not None and dripper.bore >= _NARROWEST_TAPE
        is_thin = dripper.pressure_max is not None and dripper.pressure_max <= _STRONGEST_TAPE
        return _TAPE_LOSS_K if is_wide and is_thin and not dripper.emitter.knee else TYPICAL_LOSS_K

    @cached_property
    def count(self) -> int:
        if self.emitters is not None:
            return int(self.emitters)
        length = needed(self.length, "emitters", T("Give the number of emitters or the length."))
        count = emitters_along(length, self.emitter_spacing)
        if not 1 <= count <= MOST_LATERAL_EMITTERS:
            raise InputError(
                T("A lateral has from 1 to {most} emitters.", most=MOST_LATERAL_EMITTERS), "length"
            )
        return count

    def line_on(self, ground: Callable[[Array], Array]) -> Lateral:
        return Lateral(
            self.dripper.emitter,
            self.emitter_spacing,
            self.bore,
            ground,
            self.temperature,
            self.loss_k or 0.0,
            self.equivalent_length or 0.0,
        )

    @property
    def supplied(self) -> dict[str, Value]:
        dripper = self.dripper
        offered = {
            "spacing": None if self.spacing else dripper.spacing,
            "diameter": None if self.pipe or self.diameter else dripper.bore,
            "loss_k": None if self.states_loss else dripper.loss_k,
            "cv": dripper.cv if self.cv is None else None,
        }
        return super().supplied | {name: value for name, value in offered.items() if value is not None}

    @property
    def assumptions(self) -> tuple[Assumption, ...]:
        listed = list(super().assumptions)
        if not self.states_loss and self.dripper.loss_k is None:
            listed.append(Assumption("loss_k", T("no loss at the emitters")))
        if self.dripper.sprinkles:
            listed.append(Assumption("model", T("nozzles level with the pipe, with no riser")))
        return tuple(listed)

    @property
    def unused_defaults(self) -> tuple[str, ...]:
        return (*super().unused_defaults, *(("per_plant",) if self.manufacturing_cv is None else ()))

    @property
    def typed_bores(self) -> list[TypedBore]:
        driplines = [self.dripper] if self.dripper.bore else []
        return [TypedBore("diameter", self.diameter, driplines)] if self.diameter else []

    @property
    def line_warnings(self) -> list[Notice]:
        """Of the line as it is described, whatever its pressure."""
        return [*self.data_sheet_warnings, *self._spacing_warnings, *rough_pipe_warnings(self.pipe)]

    @property
    def _spacing_warnings(self) -> list[Notice]:
        """Where the spacing that was typed contradicts the dripline that is named."""
        listed = self.dripper.spacing
        if not (self.spacing and listed and abs(self.spacing / listed - 1) > 0.03):
            return []
        message = T(
            "The spacing of {spacing} was used, and this dripline's emitters are {listed} apart.",
            spacing=Amount(self.spacing, LENGTH),
            listed=Amount(listed, LENGTH),
        )
        remedy = T("Empty “Spacing”, or choose the dripline that is laid.")
        return [IMPLAUSIBLE_INPUT.notice(message, remedy=remedy)]

    def loss_warnings(self, pressure: Array, flow: Array, allowed: float | None = None) -> list[Notice]:
        """Warns if the loss at the emitters is not known, and would tell on a lateral in this state."""
        if self.is_loss_known:
            return []
        velocity = np.cumsum(flow[::-1])[::-1] / bore_area(self.bore)
        lost_per_k = DENSITY / 2 * np.cumsum(velocity**2)
        if TYPICAL_LOSS_K * lost_per_k[-1] <= _TELLING_LOSS * float(pressure.mean()):
            return []
        missed = self.usual_loss_k * lost_per_k
        message = T(
            "No loss at the emitters is counted, so the line looks more even than it is. A usual K of {k} "
            "would cost up to {loss} more along it.",
            k=self.usual_loss_k,
            loss=Amount(float(missed[-1]), PRESSURE),
        )
        matters = self._changes_the_answer(pressure, pressure - missed, allowed or USUAL_LIMIT)
        return [NO_EMITTER_LOSS.notice(message, level=Level.DOUBT if matters else Level.NOTE)]

    def _changes_the_answer(self, pressure: Array, lowered: Array, limit: float) -> bool:
        """Whether the lower pressures stop the drippers compensating, or make their flows less even."""
        emitter = self.dripper.emitter
        if lowered.min() <= 0 or lowered.min() < emitter.knee <= pressure.min():
            return True
        before, after = (
            flow_variation(np.array([emitter.flow(max(float(end), 0.0)) for end in (each.min(), each.max())]))
            for each in (pressure, lowered)
        )
        return after - before > _TELLING_VARIATION or before <= limit < after
