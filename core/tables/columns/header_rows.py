"""Choosing between a header of one row, of two and of three, and joining the rows of a taller one."""

import re
from dataclasses import replace

from core.language.units import COUNT, is_unit
from core.tables.cells import is_numeric, unit_in
from core.tables.columns.column import Column, captioned, column_of, labelled
from core.tables.columns.one_row import Heading, finished, on_one_row, recognised, told_column
from core.tables.columns.replicates import crossed
from core.tables.formats.grid import Grid, Row, text_of
from core.tables.headers import meaning, parted, spellings_of
from core.tables.lexicon import is_remarks, part_named, statistic_in
from core.tables.target import Target


def heading_at(grid: Grid, target: Target, row: int) -> Heading:
    if triple := _on_three_rows(grid, target, row):
        return triple
    single = on_one_row(grid, target, row)
    if row + 1 not in grid.rows or _has_units_row(grid, row, single):
        return single
    double = _TwoRows(grid, target, row, row + 1).heading()
    return double if double and _is_better(double, single, on_one_row(grid, target, row + 1)) else single


def _has_units_row(grid: Grid, row: int, single: Heading) -> bool:
    """Units may also share their row with the second half of other headers."""
    under = grid.rows[row + 1]
    shared = (text_of(under[at]).strip("()[]") for at in _spans(grid.rows.get(row, {}), under))
    is_sound = not any(column.problem for column in single.columns)
    return single.first_row > row + 1 and is_sound and all(map(is_unit, shared))


def _is_better(double: Heading, upper: Heading, lower: Heading) -> bool:
    def told_apart(heading: Heading) -> int:
        return sum(column.is_measure and column.is_told_apart for column in heading.columns)

    best = max(upper.score, lower.score)
    tells_apart = told_apart(double) > max(
        1, *(told_apart(each) for each in (upper, lower) if each.score == best)
    )
    # Beside its replicates a mean is not used, so a header that tells them apart names one field less.
    has_mean = any(column.is_measure and statistic_in(column.header) for column in upper.columns)
    is_level = double.score == best or (has_mean and int(double.score) + 1 == int(best))
    return double.score > best or (tells_apart and is_level)


def _on_three_rows(grid: Grid, target: Target, row: int) -> Heading | None:
    """A row of captions parts the other two, as Rising and Falling do over their replicates."""
    between, under = grid.rows.get(row + 1, {}), grid.rows.get(row + 2, {})
    if not target.repeats or target.is_literal or not 1 < len(between) < len(under):
        return None
    are_replicates = all(not is_numeric(cell) or text_of(cell) in {*"123456"} for cell in under.values())
    fits_under = min(between) == min(under)
    return _TwoRows(grid, target, row, row + 2).heading(between) if are_replicates and fits_under else None


def _spans(top: Row, under: Row) -> dict[int, int]:
    """For each lower cell that shares an upper one with others, the column of that."""
    owners = {index: max((at for at in top if at <= index), default=-1) for index in under}
    shared = {at for index, at in owners.items() if index != at and at >= 0 and index - 1 in under}
    return {index: at for index, at in owners.items() if at in shared}


class _TwoRows:
    def __init__(self, grid: Grid, target: Target, row: int, lowest: int) -> None:
        self.grid, self.target, self.row, self.lowest = grid, target, row, lowest
        self.top, self.under = grid.rows.get(row, {}), grid.rows[lowest]
        self.spans = _spans(self.top, self.under)
        self.numbers = {index for index, cell in self.under.items() if is_numeric(cell)}

    def heading(self, between: Row | None = None) -> Heading | None:
        """None if the two rows are no header."""
        if not self._may_be_a_header():
            return None
        texts = {
            at: (text_of(self.top.get(self.spans.get(at, at))), text_of(self.under.get(at)))
            for at in {*self.top, *self.under}
        }
        headers = {at: _ways_to_join(*pair, self.target) for at, pair in texts.items()}
        columns = {column.index: column for column in recognised(headers, self.target)}
        if self.target.repeats:
            for at in self.spans:
                found = self._under_shared(columns[at], *texts[at])
                if found is None and at in self.numbers:
                    return None
                columns[at] = found or columns[at]
            columns |= self._under_captions(columns, texts)
        if between:
            if not all(at in self.spans and columns[at].is_measure for at in between):
                return None
            columns |= self._parted_by(between, columns)
        return finished(list(columns.values()), self.grid, self.target, self.row, self.lowest + 1)

    def _may_be_a_header(self) -> bool:
        is_title = len(self.top) == 1 < len(self.under) and min(self.top) == min(self.under)
        may_number = self.target.repeats and not self.target.is_literal and self.numbers <= self.spans.keys()
        return (
            not is_title
            and (may_number or not self.numbers)
            and not _holds_labelled_values(self.top, self.under)
        )

    def _under_shared(self, own: Column, upper: str, lower: str) -> Column | None:
        """A column of readings, where one upper header stands over several lower ones."""
        target, at = self.target, own.index
        whole = column_of(at, upper, meaning(upper, target.fields))
        # Lateral (volume in mL)
        if (held := meaning(parted(upper)[1], target.measures)) and held.unit:
            whole = Column(at, upper, held.field, held.unit)
        if (said := target.told.meaning(upper)) is not None:
            whole = told_column(whole, said, target)
        # Radius 2 under Volume (mL) is a line of cans, and no radius.
        is_replicate = whole.is_measure and whole.unit and own.line and not (own.unit or own.is_measure)
        has_own_meaning = at not in self.numbers and (own.settled or (own.field and not is_replicate))
        if has_own_meaning or is_remarks(lower):
            return None
        if not whole.is_measure:
            return crossed(whole, lower, self.grid, self.row, target)
        if re.fullmatch(r"[\d.,]+", lower) and lower != str(at - self.spans[at] + 1):
            return None
        return labelled(replace(whole, header=f"{upper} {lower}"), parted(lower)[0], target)

    def _under_captions(
        self, columns: dict[int, Column], texts: dict[int, tuple[str, str]]
    ) -> dict[int, Column]:
        """Readings that their lower header names, under upper ones that differ."""
        captions = {
            at: upper
            for at, (upper, lower) in texts.items()
            if columns[at].is_measure and columns[at].header == lower
        }
        if not all(captions.values()) or len(set(captions.values())) < 2:
            return {}
        return {at: captioned(columns[at], caption, self.target) for at, caption in captions.items()}

    def _parted_by(self, between: Row, columns: dict[int, Column]) -> dict[int, Column]:
        owners = {
            at: max((place for place in between if start <= place <= at), default=-1)
            for at, start in self.spans.items()
            if columns[at].is_measure
        }
        return {
            at: captioned(columns[at], text_of(between[owner]), self.target)
            for at, owner in owners.items()
            if owner >= 0
        }


def _ways_to_join(upper: str, lower: str, target: Target) -> list[str]:
    """The lower header may serve alone, but Slope under Manifold is not the laterals' slope."""
    whole, part, written = f"{upper} {lower}".strip(), part_named(upper), parted(upper)[1]
    alone = meaning(lower, target.fields)
    if alone is None:
        return [whole, lower or upper]
    of_parts = [item for item in target.fields if part and any(map(part_named, spellings_of(item)))]
    if of_parts and alone.field not in of_parts and alone.field.quantity is not COUNT:
        return [whole, f"{part} {lower}"]
    shares_unit = not (parted(lower)[1] or alone.unit or target.repeats) and unit_in(written, alone.field)
    return [whole, f"{lower} ({written})" if shares_unit else lower]


def _holds_labelled_values(top: Row, under: Row) -> bool:
    """Nominal flow: 2, just over a header, would be lost in it. Several pressures in a row are headers."""
    texts = {at: text_of(cell) for at, cell in top.items()}
    numbers = [at for at, cell in top.items() if is_numeric(cell)]
    labels = {text.partition(":")[0] for text in texts.values() if re.search(r"[^\W\d].*:\s*\S", text)}
    if 0 < len(labels) == len(top):
        return True
    if not numbers:
        return any(text.endswith(":") and at + 1 in top for at, text in texts.items())
    are_labelled = all(at - 1 in top and at - 1 in under and at - 1 not in numbers for at in numbers)
    return are_labelled and len({texts[at - 1] for at in numbers}) == len(numbers)
