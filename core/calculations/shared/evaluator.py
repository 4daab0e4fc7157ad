"""Running cases, each after the cases that it names."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from core.calculations.shared.calculation import Calculation
from core.calculations.shared.cautions import implausible, unconfirmed
from core.calculations.shared.codes import MISSING_SOURCE
from core.calculations.shared.memory import CaseMemory
from core.calculations.shared.offers import Named
from core.calculations.shared.outcome import Outcome
from core.calculations.shared.trade_sizes import trade_sizes
from core.catalog.catalog import Catalog
from core.declaring.doubts import warnings_of
from core.declaring.fields import Field
from core.declaring.notices import Notice, by_cause, gravest_first
from core.declaring.records import Finder, Record, build
from core.hydraulics.stopping import may_stop
from core.language.messages import InputError, Refusal, T, joined
from core.language.words import fold

Cases = Mapping[Calculation[Any, Any], Sequence[Record]]
_Case = tuple[Calculation[Any, Any], Record]


class _Lookup(NamedTuple):
    """What a name led to when an outcome was worked out. The outcome holds while it still does."""

    item: Field
    name: str
    found: Outcome | T


class _Kept(NamedTuple):
    outcome: Outcome
    lookups: tuple[_Lookup, ...]
    too_large_among: Cases | None = None  # a refusal for its size holds only while these cases stand


class Evaluator:
    """Evaluates a project's cases against one catalogue. It remembers the latest `keep`, and every source."""

    def __init__(self, catalog: Catalog, keep: int = 0) -> None:
        self.catalog = catalog
        self._latest = CaseMemory[_Kept](keep)
        self._sources = CaseMemory[_Kept]()
        self._cases: Cases = {}
        self._by_name: dict[str, dict[str, list[_Case]]] = {}
        self._running: list[Record] = []

    def follow(self, cases: Cases) -> None:
        """Takes the project's cases as they now stand."""
        self._cases, self._by_name = cases, {}
        for calculation in self._sources.calculations:
            self._sources.keep_only(calculation, cases.get(calculation, ()))

    def outcome(self, calculation: Calculation[Any, Any], record: Record) -> Outcome:
        return self._remembered(calculation, record).outcome

    def _remembered(self, calculation: Calculation[Any, Any], record: Record) -> _Kept:
        as_source = self._sources.get(calculation, record)
        kept = as_source or self._latest.get(calculation, record)
        self._running.append(record)
        try:
            if kept is None or not self._holds(kept):
                kept = self._evaluated(calculation, record)
        finally:
            self._running.pop()
        if self._running or as_source:
            self._sources.put(calculation, record, kept)
        self._latest.put(calculation, record, kept)
        return kept

    def _holds(self, kept: _Kept) -> bool:
        if kept.too_large_among is not None:
            return kept.too_large_among is self._cases
        return all(
            (now := self._source(item, name)) is found or (isinstance(now, T) and now == found)
            for item, name, found in kept.lookups
        )

    def _named(self, calculations: Iterable[str], name: str) -> list[_Case]:
        for wanted in calculations:
            if wanted not in self._by_name:
                index = self._by_name[wanted] = {}
                for calculation, cases in self._cases.items():
                    for case in cases if calculation.name == wanted else ():
                        index.setdefault(fold(case.name), []).append((calculation, case))
        return [case for wanted in calculations for case in self._by_name[wanted].get(fold(name), ())]

    def _source(self, item: Field, name: str) -> Outcome | T:
        """The case that `name` stands for, or why there is none to use."""
        assert item.case is not None
        found = self._named(item.case.calculations, name)
        if not found:
            return T("The project has no case “{name}” that can serve here.", name=name)
        if len(found) > 1:
            return T("Several cases are called “{name}”. Rename all but one.", name=name)
        if any(found[0][1] is running for running in self._running):
            return T("“{name}” leads back to this case. Cases cannot name each other in a circle.", name=name)
        source = self.outcome(*found[0])
        if source.results is None:
            return T("The case “{name}” has an error: {problem}", name=name, problem=source.unplaced_problem)
        return source

    def _emitters(self, item: Field, name: str) -> int:
        """Of a named case, without solving it. One that has an error has none, and is refused later."""
        assert item.case is not None

        def find(item: Field, text: str) -> Any:
            return self.catalog.find(item.equipment, text) if item.equipment else None

        for calculation, record in self._named(item.case.calculations, name)[:1]:
            with suppress(InputError, ArithmeticError):
                if calculation.emitters:
                    return calculation.emitters(build(calculation.inputs, record, find))
        return 0

    def _finder(
        self, calculation: Calculation[Any, Any], lookups: list[_Lookup], lacking: list[Notice]
    ) -> Finder:
        """It adds each case that it seeks to `lookups`, and warns in `lacking` of one that can be spared."""

        def find(item: Field, text: str) -> Any:
            if item.equipment is not None:
                return self.catalog.find(item.equipment, text)
            assert item.case is not None
            lookups.append(_Lookup(item, text, found := self._source(item, text)))
            if not isinstance(found, T):
                return Named(found.name, found.results)
            if (other := calculation.example_sources.get(text)) and not self._named([other.name], text):
                return Named(text, Evaluator(self.catalog).outcome(other, other.example()).results)
            if item.case.needed:
                raise Refusal(found)
            lacking.append(MISSING_SOURCE.notice(joined((item.label, found), ": ")))
            return None

        return find

    def blank_table(
        self, calculation: Calculation[Any, Any], case: Record
    ) -> tuple[Field, tuple[Record, ...]]:
        """The calculation's blank sheet, which may rest on a case that this one names."""
        return calculation.blank_table(case, self._finder(calculation, [], []))

    def _evaluated(self, calculation: Calculation[Any, Any], record: Record) -> _Kept:
        may_stop()
        try:
            if calculation.check_size:
                calculation.check_size(record, self._emitters)
        except InputError as error:
            return _Kept(Outcome(calculation, record, error=error.with_traceback(None)), (), self._cases)
        lookups: list[_Lookup] = []
        lacking: list[Notice] = []
        try:
            inputs = build(calculation.inputs, record, self._finder(calculation, lookups, lacking))
            # An overflow must end as an error, never as a nan among the results.
            with np.errstate(over="raise", invalid="raise", divide="raise"):
                results = calculation.calculate(inputs, self.catalog)
            outcome = Outcome(calculation, record, inputs, results)
            warnings = gravest_first(
                (
                    *warnings_of(record, calculation.inputs),
                    *implausible(record, calculation.inputs, inputs),
                    *trade_sizes(record, inputs),
                    *lacking,
                    *results.warnings,
                    *unconfirmed(outcome.equipment),
                    *_inherited(lookups),
                )
            )
            outcome = replace(outcome, warnings=warnings) if warnings else outcome
        except ArithmeticError:
            message = T("These values are too extreme to calculate with. Check them and their units.")
            outcome = Outcome(calculation, record, error=InputError(message))
        except InputError as error:
            outcome = Outcome(calculation, record, error=error.with_traceback(None))
        return _Kept(outcome, tuple(lookups))


def _inherited(lookups: Iterable[_Lookup]) -> list[Notice]:
    """One warning for each code and wording, however many of the sources have it."""
    sources = {lookup.found.name: lookup.found for lookup in lookups if isinstance(lookup.found, Outcome)}
    held = (
        (f"“{name}”", warning)
        for name, source in sources.items()
        for warning in source.warnings
        if warning.kind.inherited
    )
    return [
        replace(warning.at(T("In {cases}", cases=joined(names, ", "))), origin=warning)
        for warning, names in by_cause(held)
    ]
