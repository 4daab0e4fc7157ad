"""Where Tab, Enter and Ctrl with an arrow lead in a table, as they do in Excel."""

from collections.abc import Callable
from typing import NamedTuple


class Place(NamedTuple):
    row: int
    column: int


class Step(NamedTuple):
    down: int = 0
    across: int = 0

    def taken_from(self, place: Place) -> Place:
        return Place(place.row + self.down, place.column + self.across)


class Block(NamedTuple):
    rows: range
    columns: range

    def holds(self, place: Place) -> bool:
        return place.row in self.rows and place.column in self.columns


def edge_of_data(start: Place, step: Step, table: Block, is_filled: Callable[[int, int], bool]) -> Place:
    """The last cell of the run of filled ones, or else the next filled one, or else the table's edge.

    >>> column = Block(range(7), range(1))
    >>> filled = lambda row, _: row in (0, 1, 2, 5)
    >>> [edge_of_data(Place(row, 0), Step(down=1), column, filled).row for row in (0, 2, 3, 5)]
    [2, 5, 5, 6]
    """
    here, following = start, step.taken_from(start)
    is_in_run = table.holds(following) and is_filled(*here) and is_filled(*following)
    while table.holds(following) and is_filled(*following) == is_in_run:
        here, following = following, step.taken_from(following)
    return following if table.holds(following) and not is_in_run else here


def next_within(start: Place, step: Step, block: Block) -> Place:
    """Tab goes through a block row by row, and Enter column by column. From its end they start again.

    >>> next_within(Place(1, 3), Step(across=1), Block(range(1, 3), range(2, 4)))
    Place(row=2, column=2)
    """
    rows, columns = block
    row, column = rows.index(start.row), columns.index(start.column)
    if step.across:
        carried, column = divmod(column + step.across, len(columns))
        row = (row + carried) % len(rows)
    else:
        carried, row = divmod(row + step.down, len(rows))
        column = (column + carried) % len(columns)
    return Place(rows[row], columns[column])
