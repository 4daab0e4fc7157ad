"""A tube is sold by its outside diameter, which people then enter as its bore."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol, cast

from core.catalog.kinds.dripper import Dripper
from core.catalog.kinds.pipe import Pipe
from core.declaring.codes import IMPLAUSIBLE_INPUT
from core.declaring.doubts import GIVE_THE_BORE, TRADE_SIZE, is_trade_size
from core.declaring.notices import Level, Notice
from core.declaring.records import Record
from core.language.messages import Amount, T
from core.language.units import BORE

_SAME_SIZE = 3e-4  # m
_WIDER = 1.03


class TypedBore(NamedTuple):
    path: str  # the input, such as "diameter" or "spans.diameter"
    bore: float
    tubes: Sequence[Pipe | Dripper]  # those of the catalogue that it may have been meant for


class HasTypedBores(Protocol):
    @property
    def typed_bores(self) -> Sequence[TypedBore]: ...


def _is_sold_as(tube: Pipe | Dripper, size: float) -> bool:
    if isinstance(tube, Pipe):
        return abs(size - tube.outside) < _SAME_SIZE
    return is_trade_size(size) and tube.bore is not None and size > _WIDER * tube.bore


def _warning(typed: TypedBore) -> Notice | None:
    size = Amount(typed.bore, BORE)
    for tube in typed.tubes:
        if tube.bore and _is_sold_as(tube, typed.bore):
            message = T(
                "A bore of {outside} is probably the outside diameter of a {pipe}, whose bore is {bore}.",
                outside=size,
                pipe=tube.title,
                bore=Amount(tube.bore, BORE),
            )
            return IMPLAUSIBLE_INPUT.notice(message, remedy=GIVE_THE_BORE)
    if typed.tubes or not is_trade_size(typed.bore):
        return None
    # Some tubes do have such a bore, so without the catalogue's word against it this is only a note.
    message = T(
        "{bore} is taken as the inside diameter. If it is the trade size, the bore may be about 2 mm less.",
        bore=size,
    )
    return IMPLAUSIBLE_INPUT.notice(message, level=Level.NOTE)


def trade_sizes(record: Record, inputs: object) -> list[Notice]:
    """Bores that look like trade sizes, but for those that reading a table has already asked about."""
    # isinstance with a protocol is slow enough to matter in a project of many cases.
    if not hasattr(type(inputs), "typed_bores"):
        return []
    asked = {doubt.fields[0] for doubt in record.doubts if doubt.kind == TRADE_SIZE and doubt.fields}
    return [
        warning
        for typed in cast(HasTypedBores, inputs).typed_bores
        if not (typed.path in asked and is_trade_size(typed.bore)) and (warning := _warning(typed))
    ]
