"""The equipment that a calculation can see: the built-in entries and the user's."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import cast

from core.catalog.built_in import KINDS, built_in
from core.catalog.equipment import Equipment
from core.catalog.matching import Kind, candidates, match
from core.catalog.sources import in_words
from core.declaring.records import Record, build, explain, record_from
from core.language.messages import InputError, Refusal, Style, T, Words
from core.language.words import fold

# The user's entries as they were entered, by Equipment.KIND.
OwnEquipment = Mapping[str, tuple[Record, ...]]


class Catalog:
    def __init__(self, own: OwnEquipment | None = None) -> None:
        self.own: OwnEquipment = own or {}
        self._entries: dict[type[Equipment], tuple[Equipment, ...]] = {}
        self._found: dict[tuple[type[Equipment], str], Equipment | T] = {}
        self._broken: dict[tuple[type[Equipment], str], T] = {}

    def entries(self, kind: type[Kind]) -> tuple[Kind, ...]:
        """Every usable entry. One with an error is left out, and `find` says why."""
        if kind not in self._entries:
            usable = []
            for record in self.own.get(kind.KIND, ()):
                try:
                    usable.append(checked_entry(kind, record))
                except Refusal as refusal:
                    self._broken[kind, fold(record.name)] = refusal.message
            # The user's entry stands in for a built-in one with its ID.
            mine = {fold(record.name) for record in self.own.get(kind.KIND, ())}
            shipped = (e for e in built_in(kind) if _is_protected(e) or fold(e.name) not in mine)
            self._entries[kind] = (*shipped, *usable)
        return cast(tuple[Kind, ...], self._entries[kind])

    def find(self, kind: type[Kind], text: str) -> Kind:
        """The entry that `text` names. Raises Refusal."""
        key = (kind, text)
        if key not in self._found:
            entries = self.entries(kind)
            try:
                self._found[key] = self._broken.get((kind, fold(text))) or self._matched(kind, entries, text)
            except Refusal as refusal:
                self._found[key] = refusal.message
        found = self._found[key]
        if isinstance(found, T):
            raise Refusal(found)
        return cast(Kind, found)

    def _matched(self, kind: type[Equipment], entries: Sequence[Equipment], text: str) -> Equipment:
        """A name keeps its meaning as the catalogue grows: the oldest entries and the user's go first."""
        for edition in sorted({entry.edition for entry in entries})[:-1]:
            with suppress(Refusal):
                found = candidates(kind, [entry for entry in entries if entry.edition <= edition], text)
                if len(found) == 1:
                    return found[0]
        try:
            return match(kind, entries, text)
        except Refusal:
            described = kind.described_by(text)
            if described and not any(map(described.may_be, entries)):
                return described
            raise

    def id_of(self, kind: type[Equipment], text: str) -> str:
        """The ID that `text` stands for, or `text` itself if it names no one entry."""
        try:
            return self.find(kind, text).name
        except Refusal:
            return text

    def title_of(self, kind: type[Equipment], text: str) -> Words:
        try:
            return self.find(kind, text).title
        except Refusal:
            return text


def checked_entry(kind: type[Kind], record: Record) -> Kind:
    """The user's entry, built. Raises Refusal with the entry and its field named."""
    try:
        if is_reserved(kind, record.name):
            raise InputError(T("A built-in entry has this ID. Choose another."), "name")
        return build(kind, record)
    except InputError as error:
        why = explain(error, kind, record)
        raise Refusal(T("Catalogue entry “{name}”: {why}", name=record.name, why=why)) from None


def _is_protected(entry: Equipment) -> bool:
    return entry.standing == "measured"


def is_reserved(kind: type[Equipment], name: str) -> bool:
    """Whether the ID is a measured entry's, which nothing of the user's may pass for."""
    return any(_is_protected(entry) and fold(entry.name) == fold(name) for entry in built_in(kind))


def as_checked(entry: Equipment, style: Style) -> OwnEquipment:
    """The user's own copy of a built-in entry, which stands in for it and travels with their projects."""
    source = T("{source}; checked by the user against its data sheet", source=in_words(entry.source))
    return {entry.KIND: (record_from(entry).with_values(source=style.text(source)),)}


def entry_named(own: OwnEquipment, kind: str, name: str) -> Record | None:
    return next((record for record in own.get(kind, ()) if fold(record.name) == fold(name)), None)


def merged(base: OwnEquipment, over: OwnEquipment) -> OwnEquipment:
    """Both sets of entries; where an ID is in both, that of `over`."""
    kinds = {
        kind.KIND: tuple(
            {fold(r.name): r for r in (*base.get(kind.KIND, ()), *over.get(kind.KIND, ()))}.values()
        )
        for kind in KINDS
    }
    return {kind: records for kind, records in kinds.items() if records}


def without(own: OwnEquipment, kind: str, name: str) -> OwnEquipment:
    kept = tuple(record for record in own.get(kind, ()) if fold(record.name) != fold(name))
    return {key: records for key, records in {**own, kind: kept}.items() if records}


def clashes(first: OwnEquipment, second: OwnEquipment) -> list[tuple[str, str]]:
    """The kind and ID of each entry that both have, with different contents."""
    return [
        (kind, record.name)
        for kind, records in first.items()
        for record in records
        if (twin := entry_named(second, kind, record.name)) and _contents(twin) != _contents(record)
    ]


def _contents(record: Record) -> object:
    return dict(record.values), {
        name: [dict(row.values) for row in rows] for name, rows in record.tables.items()
    }
