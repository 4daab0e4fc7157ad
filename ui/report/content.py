"""What a report says, as rich text and pictures. It needs no Qt, so it can be composed on any thread."""

import datetime
import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import Any

from core import __version__
from core.calculations.base import Calculation, Outcome
from core.calculations.project import Details
from core.chart import Chart
from core.fields import Field, columns, scalars, tables
from core.messages import Style, T, joined
from core.records import NAME, Record, is_used
from core.workbook.grid import Progress, no_progress, text_of
from ui.charts.context import Context
from ui.charts.registry import charts_of
from ui.drawing import picture
from ui.markup import Markup
from ui.wording import cell_text, entry_text, labelled

# Past this many cases of one calculation, only their table is printed.
MOST_DETAILED = 100
_MOST_ROWS = 200
_FEW_CASES = 3
_COLUMNS_ACROSS = 9
_CHART_INCHES = (7.0, 3.0)
_SMALL_CHART_INCHES = (7.0, 2.3)


@dataclass(frozen=True)
class Report:
    details: Record
    outcomes: Sequence[Outcome]
    style: Style
    context: Context
    logo: Path | None = None


@dataclass(frozen=True)
class Block:
    html: str
    new_page: bool = False
    room: int = 0  # px that it needs at the foot of a page, if it may run over; 0 keeps it whole
    keep_with_next: bool = False


@dataclass
class Content:
    title: str
    footer: str
    style: Style
    logo: Path | None
    blocks: list[Block] = field(default_factory=list)
    pictures: dict[str, bytes] = field(default_factory=dict)


class _Composer:
    def __init__(self, report: Report) -> None:
        self.report, self.style, self.markup = report, report.style, Markup(report.style)
        details = report.details
        footer = " · ".join(filter(None, map(details.text, ("consultant", "client", "farm"))))
        self.content = Content(
            self.style.text(T("Irrigation report")), footer or "Levada", self.style, report.logo
        )
        self._drawn: list[Chart] = []

    def add(self, html: str, **more: Any) -> None:
        if html:
            self.content.blocks.append(Block(html, **more))

    def opening(self) -> None:
        today = datetime.date.today().strftime(self.style.date_format)
        details = self.report.details.with_values(date=self.report.details.text("date") or today)
        lines = "".join(
            f"<tr><td>{self.markup.text(item.label)}&nbsp;&nbsp;</td><td><b>{self.markup.text(details.text(item.name))}</b></td></tr>"
            for item in scalars(Details)
            if details.text(item.name)
        )
        logo = '<td align="right"><img src="logo"></td>' if self.report.logo else ""
        self.add(
            f'<table width="100%"><tr><td>{self.markup.tag("h1", self.content.title)}<table>{lines}</table></td>{logo}</tr></table><hr>'
        )

    def overview(self, calculation: Calculation[Any, Any], outcomes: list[Outcome]) -> None:
        style = self.style
        given = [
            item
            for item in scalars(calculation.inputs)
            if any(item.name in each.record.values for each in outcomes)
        ][:5]
        brief = [item for item in scalars(calculation.results) if item.brief]
        own = list(dict.fromkeys(header for each in outcomes for header in each.record.own))[:2]
        rows = (
            [
                each.record.name or number,
                *(text_of(each.record.own.get(header))[:40] for header in own),
                *(entry_text(item, each.record.values.get(item.name), style) for item in given),
                *(cell_text(item, getattr(each.results, item.name, None), style) for item in brief),
                T("No result") if each.error else "⚠" * bool(each.warnings),
            ]
            for number, each in enumerate(outcomes, 1)
        )
        headers = [
            NAME.label,
            *own,
            *(style.heading(item.label, item.quantity) for item in (*given, *brief)),
            "",
        ]
        numeric = (
            [False] * (1 + len(own)) + [item.quantity is not None for item in (*given, *brief)] + [False]
        )
        if calculation.summarise and (results := [each.results for each in outcomes if each.results]):
            self.add(
                self.markup.tag("p", calculation.summarise(results), 'class="answer"'), keep_with_next=True
            )
        self.add(self.markup.table(headers, rows, numeric), room=120)

    def _warnings(self, outcome: Outcome) -> str:
        return self.markup.each(
            "p", (T("Warning: {text}", text=each.message) for each in outcome.warnings), 'class="warning"'
        )

    def remarks(self, outcomes: list[Outcome]) -> None:
        """For cases that are too many to print one by one."""
        self.add(
            self.markup.tag(
                "p", T("There are too many cases to show one by one. Their warnings and errors follow.")
            )
        )
        said = (
            (
                each.record.name or number,
                [each.unplaced_problem] if each.error else [w.message for w in each.warnings],
            )
            for number, each in enumerate(outcomes, 1)
        )
        if rows := [(name, joined(messages)) for name, messages in said if messages]:
            self.add(
                self.markup.table([NAME.label, T("Warnings and errors")], rows, [False, False]), room=120
            )

    def case(self, outcome: Outcome, name: str, one_of_many: bool) -> None:
        markup, calculation, results = self.markup, outcome.calculation, outcome.results
        heading = markup.tag("h3", name)
        if results is None:
            self.add(
                heading
                + markup.tag(
                    "p", T("No result: {problem}", problem=outcome.unplaced_problem), 'class="error"'
                )
            )
            return
        used = [
            item for item in scalars(calculation.inputs) if is_used(item, outcome.record, calculation.inputs)
        ]
        # A default of zero or no says nothing.
        stated = [item for item in used if item.name in outcome.record.values or item.default]
        inputs = labelled(stated, outcome.inputs, self.style, as_entered=True)
        inputs += [(header, text_of(cell)[:200]) for header, cell in outcome.record.own.items()]
        sides = (
            (T("Inputs"), inputs),
            (T("Results"), labelled(scalars(calculation.results), results, self.style)),
        )
        cells = '<td width="6%"></td>'.join(
            f'<td width="47%">{markup.tag("h4", title) + markup.pairs(pairs) if pairs else ""}</td>'
            for title, pairs in sides
        )
        notes = "" if calculation.poster else markup.each("p", results.notes)
        answer = markup.tag("p", results.headline, 'class="answer"')
        self.add(
            f'{heading}{answer}{self._warnings(outcome)}{notes}<table width="100%"><tr>{cells}</tr></table>',
            keep_with_next=True,
        )
        for chart in charts_of(outcome, self.report.context):
            self._chart(chart, _SMALL_CHART_INCHES if one_of_many else _CHART_INCHES)
        for table in tables(calculation.results):
            if table.name != calculation.checklist:
                self._table(table, getattr(results, table.name))
        for table in tables(calculation.inputs):
            self._table(table, getattr(outcome.inputs, table.name), as_entered=True)
        if calculation.checklist:
            self._checklist(outcome, name)
        if calculation.poster:
            self._poster(outcome, name)

    def _chart(self, chart: Chart, inches: tuple[float, float]) -> None:
        # A chart that does not depend on the case, such as the wear study, is printed once.
        if any(chart is drawn for drawn in self._drawn):
            return
        self._drawn.append(chart)
        name = f"chart{len(self._drawn)}"
        self.content.pictures[name] = picture(chart, self.style, inches)
        self.add(f'<p><img src="{name}" width="{96 * inches[0]:.0f}" height="{96 * inches[1]:.0f}"></p>')

    def _grid(self, table: Field, rows: Sequence[Any], as_entered: bool = False, ticks: bool = False) -> str:
        style = self.style
        fields = [
            item
            for item in columns(table)
            if any(
                getattr(row, item.name) not in (None, "")
                and (not as_entered or getattr(row, item.name) is not False)
                for row in rows
            )
        ]
        show = entry_text if as_entered else cell_text
        body = [
            ["☐"] * ticks + [show(item, getattr(row, item.name), style) for item in fields] for row in rows
        ]
        headers = ["✓"] * ticks + [style.heading(item.label, item.quantity) for item in fields]
        numeric = [False] * ticks + [item.quantity is not None for item in fields]
        # A long, narrow table is set in columns side by side, to save paper.
        across = max(min(_COLUMNS_ACROSS // len(headers), len(body) // 8, 3), 1)
        height = math.ceil(len(body) / across)
        body += [[""] * len(headers)] * (height * across - len(body))
        folded = ([cell for row in body[first::height] for cell in ("", *row)][1:] for first in range(height))
        return self.markup.table((["", *headers] * across)[1:], folded, ([False, *numeric] * across)[1:])

    def _table(self, table: Field, rows: Sequence[Any], as_entered: bool = False) -> None:
        if len(rows) > _MOST_ROWS:
            self.add(
                self.markup.tag(
                    "p",
                    T("{table}: its {count} rows are in the workbook.", table=table.label, count=len(rows)),
                )
            )
        elif rows:
            self.add(self.markup.tag("h4", table.label) + self._grid(table, rows, as_entered), room=130)

    def _sheet_title(self, outcome: Outcome, name: str) -> str:
        place = filter(None, (self.report.details.text("farm"), name))
        return self.markup.tag("h2", joined((outcome.calculation.title, *place), " · "))

    def _checklist(self, outcome: Outcome, name: str) -> None:
        table = next(
            item for item in tables(outcome.calculation.results) if item.name == outcome.calculation.checklist
        )
        equipment = self.markup.tag(
            "p", joined((outcome.results.headline, *(entry.title for entry in outcome.equipment)), " · ")
        )
        grid = self._grid(table, getattr(outcome.results, table.name), ticks=True)
        self.add(
            self._sheet_title(outcome, name) + equipment + self._warnings(outcome) + grid,
            new_page=True,
            room=1,
        )
        self.add(" ", new_page=True, keep_with_next=True)

    def _poster(self, outcome: Outcome, name: str) -> None:
        markup, results = self.markup, outcome.results
        steps = "".join(
            f'<tr><td class="step"><b>{number}.</b></td><td class="step">{markup.text(step)}</td></tr>'
            for number, step in enumerate(results.notes, 1)
        )
        headline = markup.tag("p", results.headline, 'class="poster"')
        self.add(
            f'{self._sheet_title(outcome, name)}{headline}<table cellpadding="7">{steps}</table>{self._warnings(outcome)}',
            new_page=True,
        )
        self.add(" ", new_page=True, keep_with_next=True)

    def methods(self, groups: list[tuple[Calculation[Any, Any], list[Outcome]]]) -> None:
        about = T("Calculated by Levada {version}. All pressures are gauge pressures.", version=__version__)
        self.add(
            self.markup.tag("h2", T("Methods and sources")) + self.markup.tag("p", about), keep_with_next=True
        )
        for calculation, outcomes in groups:
            sources = dict.fromkeys(
                source for each in outcomes for source in each.sources(self.report.context.catalog)
            )
            self.add(self.markup.tag("h3", calculation.title) + self.markup.method(calculation, sources))


def compose(report: Report, progress: Progress = no_progress) -> Content:
    composer, done = _Composer(report), 0
    composer.opening()
    groups = [
        (calculation, list(group))
        for calculation, group in groupby(report.outcomes, lambda each: each.calculation)
    ]
    for calculation, outcomes in groups:
        composer.add(composer.markup.tag("h2", calculation.title), keep_with_next=True)
        if len(outcomes) > 1:
            composer.overview(calculation, outcomes)
        if len(outcomes) > MOST_DETAILED:
            composer.remarks(outcomes)
            continue
        for number, outcome in enumerate(outcomes, 1):
            progress((done := done + 1) / len(report.outcomes))
            name = outcome.record.name or report.style.text(T("Case {number}", number=number))
            composer.case(outcome, name, len(outcomes) > _FEW_CASES)
    composer.methods(groups)
    return composer.content
