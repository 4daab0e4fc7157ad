"""The sheet that an installer ticks: its rows under their headings, and then what they add up to."""

import math
from itertools import groupby

from core.calculations.shared.outcome import Outcome
from core.declaring.fields import declared
from ui.report.content import Content
from ui.report.grids import grid

_MOST_TICKS = 90  # in one grid, which must fit a page


def add_checklist(content: Content, outcome: Outcome) -> None:
    markup, calculation = content.markup, outcome.calculation
    fields = declared(calculation.results)
    table = fields[calculation.checklist]
    for heading, grouped in groupby(getattr(outcome.results, table.name), lambda row: row.group):
        rows = list(grouped)
        # A page at a time, so that its columns follow each other and not those of the next page.
        size = math.ceil(len(rows) / math.ceil(len(rows) / _MOST_TICKS))
        for first in range(0, len(rows), size):
            ticks = grid(markup, table, rows[first : first + size], ticks=True)
            # The first grid with no heading may run over, or it would leave the title alone on its page.
            content.add(markup.tag("h3", heading) + ticks, room=200 if first == 0 and not heading else 0)
    if calculation.checklist_totals:
        totals = fields[calculation.checklist_totals]
        content.add(
            markup.tag("h3", totals.label) + grid(markup, totals, getattr(outcome.results, totals.name))
        )
