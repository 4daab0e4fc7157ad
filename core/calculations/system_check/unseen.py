"""What the readings could not have shown."""

from collections.abc import Sequence
from typing import NamedTuple

from core.calculations.shared.bench import first_few
from core.calculations.system_check.codes import TOO_FEW_READINGS
from core.calculations.system_check.effects import place_of
from core.calculations.system_check.inference.diagnosis import Diagnosis
from core.calculations.system_check.inference.suspects import Kind
from core.calculations.system_check.results import KINDS, UnseenRow
from core.calculations.system_check.wording import percent
from core.declaring.notices import Notice
from core.language.messages import T, joined

# In standard deviations. A fault is declared from about 2.7, so one of this size is nine times in ten.
_SHOWS_AT = 4.0
_WORTH_TELLING = 0.2  # of the pressure or the flow at a fault's place
_LARGE = 2 / 3  # from which a fault that takes half of the pressure is missed about as often as not
_PLACES_NAMED = 4


class BlindSpot(NamedTuple):
    kind: Kind
    place: str
    share: float  # of the pressure or the flow there, from which the fault would show; 1 if it never would

    @property
    def row(self) -> UnseenRow:
        share = percent(self.share)
        if self.share >= 1:
            limit = T("however large")
        elif self.kind is Kind.LEAK:
            limit = T("up to about {share} of a shift's flow", share=share)
        elif self.kind.is_of_flow:
            limit = T("up to about {share} of its flow", share=share)
        else:
            limit = T("up to about {share} of the pressure", share=share)
        return UnseenRow(kind=self.kind.value, place=self.place, limit=limit)


def blind_spots(diagnosis: Diagnosis) -> list[BlindSpot]:
    """By kind. A loss of pressure is judged with nothing to spare, since until then it does no harm."""
    held, starved = diagnosis.sight
    shares: dict[tuple[Kind, str], float] = {}
    for index, suspect in enumerate(held.suspects):
        clearness = max(held.clearness[index], 0 if suspect.kind.is_of_flow else starved.clearness[index])
        key = suspect.kind, place_of(held.fit, suspect)
        shares[key] = max(shares.get(key, 0), _SHOWS_AT / max(float(clearness), _SHOWS_AT))
    found = {(each.suspect.kind, place_of(held.fit, each.suspect)) for each in diagnosis.faults}
    spots = [
        BlindSpot(*key, share) for key, share in shares.items() if share > _WORTH_TELLING and key not in found
    ]
    return sorted(spots, key=lambda spot: list(Kind).index(spot.kind))


def _by_kind(spots: Sequence[BlindSpot]) -> T:
    places: dict[Kind, list[str]] = {}
    for spot in sorted(spots, key=lambda spot: -spot.share):
        places.setdefault(spot.kind, []).append(spot.place)
    parts = (
        T("{kind} ({places})", kind=KINDS[kind], places=first_few(places[kind], _PLACES_NAMED))
        for kind in Kind
        if kind in places
    )
    return joined(parts, "; ")


def too_few_readings(spots: Sequence[BlindSpot]) -> list[Notice]:
    """Only for what another gauge reading would have shown. Most farms have no meter."""
    large = [spot for spot in spots if spot.share > _LARGE and not spot.kind.is_of_flow]
    if not large:
        return []
    message = T(
        "With these readings, a fault that took half of the pressure could not have been seen: {faults}.",
        faults=_by_kind(large),
    )
    return [TOO_FEW_READINGS.notice(message)]


def what_was_unseen(spots: Sequence[BlindSpot], has_meter: bool) -> T:
    share = percent(_WORTH_TELLING)
    if not spots:
        return T("A fault that takes less than {share} of a pressure or a flow may go unseen.", share=share)
    told = T(
        "A fault that takes less than {share} of a pressure or a flow may go unseen, and so may larger "
        "ones of these kinds: {faults}.",
        share=share,
        faults=_by_kind(spots),
    )
    if has_meter or not any(spot.kind.is_of_flow for spot in spots):
        return told
    return joined((told, T("A flow meter would show leaks, clogging and wear sooner.")))
