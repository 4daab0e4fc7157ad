"""Remembering what was worked out for a case, for as long as it holds."""

from collections import OrderedDict
from collections.abc import Iterable
from operator import is_
from typing import Any, Generic, NamedTuple, TypeVar

from core.calculations.shared.calculation import Calculation
from core.declaring.records import Record

Found = TypeVar("Found")
Basis = tuple[object, ...]  # what else an answer rests on, such as a catalogue


def same(basis: Basis, other: Basis) -> bool:
    """Whether both hold the very same objects. They are immutable, so nothing in them has changed."""
    return len(basis) == len(other) and all(map(is_, basis, other))


class _Entry(NamedTuple, Generic[Found]):
    calculation: Calculation[Any, Any]
    case: Record  # held, so that its id cannot pass to another record
    basis: Basis
    found: Found


class CaseMemory(Generic[Found]):
    """One value for each case, or for the `most` that were stored last.

    A case is known by its identity: an edit makes a new record, and comparing a large one's tables is slow.
    """

    def __init__(self, most: int | None = None) -> None:
        self._most = most
        self._entries: OrderedDict[int, _Entry[Found]] = OrderedDict()

    @property
    def calculations(self) -> set[Calculation[Any, Any]]:
        return {entry.calculation for entry in self._entries.values()}

    def get(self, calculation: Calculation[Any, Any], case: Record, basis: Basis = ()) -> Found | None:
        """None unless it was stored on the same basis. It changes nothing, so it needs no lock."""
        entry = self._entries.get(id(case))
        if entry is None or entry.calculation is not calculation or not same(entry.basis, basis):
            return None
        return entry.found

    def put(self, calculation: Calculation[Any, Any], case: Record, found: Found, basis: Basis = ()) -> None:
        self._entries[id(case)] = _Entry(calculation, case, basis, found)
        self._entries.move_to_end(id(case))
        if self._most is not None and len(self._entries) > self._most:
            self._entries.popitem(last=False)

    def keep_only(self, calculation: Calculation[Any, Any], cases: Iterable[Record]) -> None:
        """Forgets the calculation's other cases."""
        stored = {key for key, entry in self._entries.items() if entry.calculation is calculation}
        for key in stored.difference(map(id, cases)):
            del self._entries[key]
