"""Whether a row sums up the rows above it."""

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from enum import Enum, auto
from statistics import fmean, median, pstdev, pvariance, stdev, variance

from core.language.units import is_unit
from core.tables.cells import Figure, figure, is_numeric
from core.tables.columns.column import Column
from core.tables.formats.grid import Row, text_of
from core.tables.headers import parted
from core.tables.lexicon import is_dry, statistic_in
from core.tables.target import Target, is_needed

_LONGEST_RUN = 500
_Statistic = Callable[[Sequence[float]], float]
_BY_KIND: dict[str, tuple[_Statistic, ...]] = {
    "sum": (math.fsum,),
    "mean": (fmean, median),
    "extreme": (min, max),
    "spread": (
        *(stdev, pstdev, variance, pvariance, len),
        lambda values: max(values) - min(values),
        lambda values: 100 * stdev(values) / (fmean(values) or 1),
        lambda values: stdev(values) / (fmean(values) or 1),
    ),
}


def matches(row: dict[int, Figure], above: Sequence[dict[int, Figure]], kind: str, exact: bool) -> list[bool]:
    """For each of the row's columns that tells anything, whether it holds a statistic of this kind.

    A column that is the same on all these rows tells nothing, unless all are so.
    """
    telling: list[bool] = []
    level: list[bool] = []
    for at, found in row.items():
        values = [other[at].value for other in above if at in other]
        if len(values) < 2:
            telling += [found.is_near(value) for value in values if kind == "sum" and not exact]
            continue
        if min(values) == max(values) == found.value:
            level.append(kind != "sum" and not exact)
            continue
        near = found._replace(slack=0) if exact and found.slack == 0.5 else found
        # A total row often gives the mean of what cannot be added up.
        kinds = (kind, "mean") if kind == "sum" and any(telling) else (kind,)
        # A mean may have been cut short, or taken before the readings were rounded.
        share = 0.002 if kind == "mean" and not exact else 0.0
        worked = (each(values) for name in kinds for each in _BY_KIND.get(name, ()))
        telling.append(any(near.is_near(value, share) for value in worked))
    return telling or level


class Verdict(Enum):
    DATA = auto()
    COUNTED = auto()  # as data, though it is labelled as a statistic
    DROPPED = auto()  # though it is no statistic of the others
    STATISTIC = auto()


class Summaries:
    """Takes a table's rows from the top down. A word alone does not make one a statistic."""

    def __init__(
        self,
        target: Target,
        columns: Mapping[int, Column],
        rows: Mapping[int, Row],
        candidates: list[int],
        last_known: int,
    ) -> None:
        self.target, self.columns, self.rows = target, columns, rows
        self.fields = {at: column.field for at, column in columns.items() if column.field}
        self.above: list[int] = []  # the rows of data so far
        self._start = 0  # of those since the last break
        self._last, self._last_known = max(candidates, default=-1), last_known
        self._filled = Counter(at for index in candidates for at in rows[index] if at <= last_known)
        self._figures: dict[int, dict[int, Figure]] = {}

    def add(self, index: int) -> None:
        if self.above and self.above[-1] != index - 1:
            self._start = len(self.above)
        self.above.append(index)

    def verdict(self, index: int, is_apart: bool) -> tuple[Verdict, str]:
        """And the row's label."""
        row = self.rows[index]
        first = min(row)
        words = [(at, cell) for at, cell in row.items() if isinstance(cell, str) and not is_numeric(cell)]
        for at, text in words:
            if (at in self.fields or at == first) and statistic_in(text):
                return self._of_labelled(index, at, statistic_in(text), is_apart), text
        # A row with a unit of its own holds something else than the others do.
        start = dict(words).get(first, "") if self.target.table else ""
        if is_unit(parted(start)[1]) and self._figures_of(index):
            return Verdict.DROPPED, start.strip()
        is_statistic = self._may_sum_up(index) and self._is_unlabelled_statistic(index)
        return Verdict.STATISTIC if is_statistic else Verdict.DATA, ""

    def _usual(self) -> list[int]:
        return [at for at, count in self._filled.items() if count >= max(2, 0.75 * len(self.above))]

    def _lacks(self, index: int) -> list[int]:
        return [at for at in self._usual() if at not in self.rows[index]]

    def _of_labelled(self, index: int, at: int, kind: str, is_apart: bool) -> Verdict:
        item, row = self.fields.get(at), self.rows[index]
        # No number, and no piece of equipment, is called Mean.
        is_misplaced = item and (item.quantity or item.is_chosen)
        is_incomplete = any(is_needed(each) for place, each in self.fields.items() if place not in row)
        if is_misplaced or is_incomplete or not self._figures_of(index):
            return Verdict.STATISTIC
        agrees = any if self.target.table else all
        if not any(agrees(each) for each in self._matches(index, kind, False) if each):
            return self._of_unproved(index, kind, is_apart)
        # Cases called Low, High and Mean are cases, and so with spans.
        is_telling = kind == "sum" or (kind != "extreme" and len(self.above) > 2) or self._is_numbered(at)
        looks_like_the_rest = index - 1 in self.above[-1:] and not self._lacks(index)
        return (
            Verdict.DATA
            if looks_like_the_rest and not (self.target.is_readings or is_telling)
            else Verdict.STATISTIC
        )

    def _of_unproved(self, index: int, kind: str, is_apart: bool) -> Verdict:
        """A row that is labelled as a statistic, though its numbers are none."""
        target = self.target
        if target.own:
            return Verdict.DATA
        if 2 * len(self._lacks(index)) >= len(self._usual()) > 2:
            return Verdict.STATISTIC
        follows = index - 1 in self.above[-1:]
        if target.table and (kind in ("sum", "index") or is_apart or (target.is_readings and not follows)):
            return Verdict.DROPPED if kind in ("sum", "mean") else Verdict.STATISTIC
        return Verdict.COUNTED if target.is_readings else Verdict.DATA

    def _is_numbered(self, at: int) -> bool:
        return all(is_numeric(self.rows[other].get(at)) for other in self.above[-3:])

    def _may_sum_up(self, index: int) -> bool:
        """Whether it is the last row, or one that lacks a cell where a run of rows may end."""
        may_end = self.target.table or index + 1 not in self.rows
        is_odd = may_end and not self._filled.keys() <= self.rows[index].keys() and self._lacks(index)
        if len(self.above) < 2 or not (index == self._last or is_odd):
            return False
        return not self.target.repeats or any(self.columns[at].is_measure for at in self._figures_of(index))

    def _is_unlabelled_statistic(self, index: int) -> bool:
        """Round numbers add up by chance, so the row must also differ in form from those above it."""
        lacks, breaks_numbering = self._lacks(index), self._breaks_numbering(index)
        is_short = not self.rows[self.above[-1]].keys().isdisjoint(lacks)
        if len(self.above) < 3 and not (breaks_numbering and is_short):
            return False
        if not (breaks_numbering or is_short):
            return self._sums_up_every_column(index)
        # A row that only lacks what was written once for its group is one more reading.
        if not breaks_numbering and any(
            self.rows[other].keys().isdisjoint(lacks) for other in self.above[-50:]
        ):
            return False
        is_a_part = self.target.table and not self.target.is_readings and not is_short
        kinds = ("sum",) if is_a_part else ("sum", "mean")
        return any(each and all(each) for kind in kinds for each in self._matches(index, kind, True))

    def _sums_up_every_column(self, index: int) -> bool:
        whole = (self._matches(index, kind, True)[0] for kind in ("sum", "mean"))
        is_long = self.target.is_readings and index == self._last and 3 < len(self.above) < _LONGEST_RUN
        return is_long and any(len(each) > 1 and all(each) for each in whole)

    def _breaks_numbering(self, index: int) -> bool:
        return any(
            isinstance(cell, str) and not is_numeric(cell) and self._is_numbered(at)
            for at, cell in self.rows[index].items()
            if at <= self._last_known and not (at in self.columns and self.columns[at].is_measure)
        )

    def _matches(self, index: int, kind: str, exact: bool) -> list[list[bool]]:
        """Against the rows since the last break, those that share a value with it, and all."""
        # Deep in a long run of rows nobody sums up, and trying each would take too long.
        if len(self.above) - self._start > _LONGEST_RUN and index + 20 < self._last:
            return [[]]
        own = self._figures_of(index)
        run = [self._figures_of(other) for other in self.above[self._start :]]
        pools = [run, *([each for each in run if each.get(at) == own[at]] for at in own)]
        if self._start and len(self.above) < _LONGEST_RUN:
            pools.append([self._figures_of(other) for other in self.above])
        return [matches(own, pool, kind, exact) for pool in pools]

    def _figures_of(self, index: int) -> dict[int, Figure]:
        if index not in self._figures:
            row = self.rows[index]
            numeric = (at for at, item in self.fields.items() if item.quantity and at in row)
            cells = {at: 0 if is_dry(text_of(row[at])) else row[at] for at in numeric}
            self._figures[index] = {at: found for at, cell in cells.items() if (found := figure(cell))}
        return self._figures[index]
