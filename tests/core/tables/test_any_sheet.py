"""Whatever a sheet holds, the reader answers or refuses in words."""

import datetime
import random

import pytest

from core.calculations.registry import CALCULATIONS
from core.declaring.doubts import warnings_of
from core.declaring.records import Record
from core.language.messages import Style
from core.storage import FileError
from core.tables.doubts.proposals import with_proposals
from core.tables.formats.grid import Grid
from core.tables.importing import likeliest, missing_columns, targets_of
from core.tables.maps.cases import cases_of
from core.tables.table import read_table

WORDS = "Média|Total|Pivô 1|Pivô|Linha A|R1|R2|-|perdido|idem|Obs: 3%|5 mca|mL|Nº|1/3|"
WORDS += "1:30|1,205|Modelo|()|Q2 (L/h)"
NUMBERS = (0, 1, 2, 3, 2.5, 10, -4, "1,5", 1e300)
ODD = (datetime.time(0, 3), datetime.datetime(2024, 3, 1), True)


def sheet(chance, headers):
    grid, width = Grid("Plan1"), chance.randint(1, 6)
    for row in range(chance.randint(1, 9)):
        pool = chance.choice(
            (headers, [*headers, *WORDS.split("|")], NUMBERS, NUMBERS, [*NUMBERS, *ODD, *WORDS.split("|")])
        )
        if chance.random() < 0.9:
            grid.add(row, {at: chance.choice(pool) for at in range(width) if chance.random() < 0.85})
    if chance.random() < 0.3:
        top, left = chance.randint(0, 2), chance.randint(0, 3)
        grid.merged.append((top, left, top + chance.randint(0, 1), left + chance.randint(0, 2)))
    return grid


@pytest.mark.parametrize("name", ["catch-cans", "dripper-test", "drip-check", "lateral", "pivot"])
def test_no_sheet_breaks_the_reader(name, sheets=120):
    chance, inputs, read = random.Random(name), CALCULATIONS[name].inputs, 0
    targets = targets_of(inputs)
    headers = [Style("pt").heading(item.label, item.quantity) for item in targets[0].fields[:5]]
    for _ in range(sheets):
        for layout in likeliest([sheet(chance, headers)], targets):
            with_proposals(layout)
            if missing_columns(layout) or layout.problems():
                continue
            try:
                table = read_table(layout)
            except FileError:
                continue
            cases = cases_of(layout.target, table.records, Record())
            assert all(repr(notice.message) for case in cases for notice in warnings_of(case, inputs))
            read += bool(cases)
    assert read
