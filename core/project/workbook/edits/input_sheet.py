"""An input sheet that has been read."""

from collections.abc import Iterable
from typing import NamedTuple

from core.declaring.records import Record
from core.project.workbook.edits.saved_rows import SavedRows
from core.tables.layout import Layout


def row_of(record: Record) -> int:
    assert record.origin is not None
    return record.origin.row


class InputSheet(NamedTuple):
    records: tuple[Record, ...]  # each still has its origin
    layout: Layout
    saved: SavedRows

    @property
    def name(self) -> str:
        return self.layout.grid.name

    def cells(self, records: Iterable[Record]) -> str:
        """The range that holds these records' inputs."""
        return self.layout.span(list(map(row_of, records)), [column.index for column in self.layout.known])
