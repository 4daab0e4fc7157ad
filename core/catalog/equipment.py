"""What every catalogue entry has."""

from collections.abc import Sequence
from dataclasses import MISSING, dataclass
from typing import ClassVar, Self

from core.declaring.fields import text
from core.declaring.headers import Headers
from core.language.messages import T, Words
from core.language.units import PRESSURE, SMALL_FLOW

PRESSURE_UNITS = {unit.symbol: unit.symbol for unit in PRESSURE.units}
FLOW_UNITS = {unit.symbol: unit.symbol for unit in SMALL_FLOW.units}
STANDINGS = {
    "measured": T("measured in a paper"),
    "confirmed": T("confirmed by two copies"),
    "unconfirmed": T("unconfirmed"),
    "generic": T("generic"),
    "own": T("your own"),
}


@dataclass(frozen=True, kw_only=True)
class Equipment:
    KIND: ClassVar[str]
    PLURAL: ClassVar[T]
    SHEET: ClassVar[T | None] = None  # its name in a workbook, if that is not PLURAL
    SEARCH_HINT: ClassVar[T] = T("Type a maker, a model, a size or a flow")
    # A size such as 1½" shares its digits with others, so a kind named by sizes turns this off.
    BY_LOOSE_WORDS: ClassVar[bool] = True

    name: str = text(T("ID"), MISSING, help=T("The name by which cases, sheets and commands refer to it."))
    maker: str = text(T("Maker"), help=T("Who makes it."), headers=Headers("brand|marca"))
    model: str = text(T("Model"), help=T("The maker's name for it."))
    source: str = text(T("Source"), help=T("Where its figures come from. Reports cite this."))
    # The loaders of built-in entries set these three. Whatever the user stores is their own.
    standing: str = "own"
    is_built_in: bool = False
    edition: int = 1  # of the catalogue that first held it; a name is tried on the older entries first

    @classmethod
    def named_by(cls, entries: Sequence[Self], text: str) -> list[Self]:
        """The entries that `text` names by a rule of this kind, such as a valve's size."""
        return []

    @classmethod
    def described_by(cls, text: str) -> Self | None:
        """An entry made from `text` itself, such as a pipe's measures, if no entry has that name."""
        return None

    def may_be(self, entry: Self) -> bool:
        """Whether whoever described this one may have meant `entry`, and so must be asked."""
        return False

    @property
    def caveat(self) -> T | None:
        """What every result that rests on it must say, in place of the words of its standing."""
        return None

    @property
    def other_names(self) -> tuple[str, ...]:
        return ()

    @property
    def is_unconfirmed(self) -> bool:
        return self.standing in ("unconfirmed", "generic")

    @property
    def standing_in_words(self) -> T:
        return STANDINGS[self.standing]

    @property
    def title(self) -> Words:
        return f"{self.maker} {self.model}".strip() if self.model else self.name

    def tested(self) -> Words:
        """The range that its figures hold for."""
        return ""
