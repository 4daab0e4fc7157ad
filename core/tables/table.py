"""A layout's records: its guessed map, applied, with the doubts about that guess."""

from collections.abc import Iterator
from dataclasses import dataclass

from core.declaring.records import NAME, Record, column_letter
from core.language.messages import T, joined
from core.storage import FileError
from core.tables.doubts.raising import Doubter
from core.tables.formats.grid import Progress, no_progress
from core.tables.layout import Layout
from core.tables.maps.apply import apply
from core.tables.maps.sheet_map import SheetMap
from core.tables.rows.proposing import Proposal

_MOST_ROWS_NAMED = 10
_FAR_TOO_LONG = 10  # times a table's limit; a shorter sheet may be several cases under their titles


@dataclass(frozen=True)
class Table:
    sheet_map: SheetMap
    records: tuple[Record, ...]
    skipped: tuple[int, ...]  # rows of notes and totals
    said: tuple[T, ...]  # what was inferred from the table's arrangement
    unused: tuple[str, ...]  # the headers of the user's columns
    labels: tuple[str, ...]  # of what stands outside the table, or was left out of it
    refusal: T | None  # why only a part of the table was mapped

    def remarks(self, layout: Layout) -> list[T]:
        """What was not read as input, so that nothing is passed over in silence."""
        sheet, remarks = layout.grid.name, list(self.said)
        if self.unused:
            names = joined((f"“{header}”" for header in self.unused), ", ")
            remarks.append(
                T(
                    "Sheet “{sheet}”: these columns are kept, but not used as inputs: {names}.",
                    sheet=sheet,
                    names=names,
                )
            )
        if self.skipped:
            remarks.append(self.skipped_rows(sheet, layout.turned))
        return remarks

    def skipped_rows(self, sheet: str, turned: bool = False) -> T:
        rows = [column_letter(row) if turned else str(row + 1) for row in self.skipped[:_MOST_ROWS_NAMED]]
        return T(
            "Sheet “{sheet}”: these rows were taken for notes or totals, and not read: {rows}.",
            sheet=sheet,
            rows=joined([*rows, "…"] if self.skipped[_MOST_ROWS_NAMED:] else rows, ", "),
        )


def _check_length(layout: Layout) -> None:
    """A table far too long for one case, which names no others, is refused before its rows are studied."""
    table = layout.target.table
    names = {cell for column in layout.known if column.field is NAME for cell in layout.cells(column)}
    if table is None or layout.target.own or len(names) > 1:
        return
    most = table.headers.most_rows
    if most and len(layout.grid.rows) > _FAR_TOO_LONG * most:
        message = T(
            "Sheet “{sheet}” has {count} rows, and Levada's limit for one case's “{table}” is {most}.",
            sheet=layout.grid.name,
            count=len(layout.grid.rows),
            table=table.label,
            most=most,
        )
        raise FileError(message)


def read_table(layout: Layout, progress: Progress = no_progress, typed_mark: str | None = None) -> Table:
    """`typed_mark` is the decimal mark of pasted text, where the text itself proves none.

    Raises FileError.
    """
    _check_length(layout)
    table = guessed_table(layout, progress, typed_mark)
    if table.refusal:
        raise FileError(table.refusal)
    return table


def guessed_table(layout: Layout, progress: Progress = no_progress, typed_mark: str | None = None) -> Table:
    """As much of the table as could be mapped."""
    proposal = Proposal(layout, typed_mark)
    doubter = Doubter(proposal)
    sheet_map = doubter.kept_in(proposal.sheet_map)
    records = doubter.on(apply(sheet_map, [layout.sheet], layout.target, progress))
    skipped = {index for found in proposal.sorted for index in found.skipped}
    skipped -= {*(each.row for each in proposal.outside.taken), *proposal.data}
    served = proposal.aside | proposal.arranger.splitting
    loose = (str(cell) for row in proposal.loose.values() for cell in row.values())
    starts = (str(next(iter(layout.grid.rows[index].values()))) for index in skipped)
    return Table(
        sheet_map,
        tuple(records),
        tuple(sorted(skipped)),
        tuple(dict.fromkeys(_said(proposal))),
        tuple(dict.fromkeys(c.header for c in layout.columns if c.is_open and c.index not in served)),
        (*(each.label for each in proposal.labelled), *loose, *starts, *proposal.arranger.names),
        next((found.refusal for found in proposal.sorted if found.refusal), None),
    )


def _said(proposal: Proposal) -> Iterator[T]:
    yield from proposal.said
    for each in proposal.outside.taken:
        cell = proposal.layout.cell_at(each.row, each.column)
        yield T("{cell}: “{label}” was read from here.", cell=cell, label=each.label)
    for column in proposal.layout.known:
        if column.field and column.plus:
            yield T("“{field}” was worked out as {sum}.", field=column.field.label, sum=column.formula)
