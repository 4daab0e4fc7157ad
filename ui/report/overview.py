"""A calculation's cases together, in one table."""

from collections.abc import Sequence

from core.calculations.shared.outcome import Outcome
from core.declaring.fields import Field, scalars
from core.declaring.notices import Status
from core.declaring.records import NAME
from core.language.messages import T, Words, joined
from core.project.findings import gravity, signed
from ui.report.content import Content, Named
from ui.report.findings import together
from ui.wording import cell_text, entry_text, own_text

# What fits across a page beside the results.
_MOST_INPUTS, _MOST_OWN_COLUMNS, _MOST_COLUMNS = 5, 2, 9
_ROOM = 120


def _entry(content: Content, item: Field, outcome: Outcome) -> Words:
    value = outcome.record.values.get(item.name)
    if item.equipment and isinstance(value, str):
        return content.report.catalog.title_of(item.equipment, value)
    return entry_text(item, value, content.style)


def add_overview(content: Content, cases: Sequence[Named]) -> None:
    outcomes = [case.outcome for case in cases]
    calculation, style, markup = outcomes[0].calculation, content.style, content.markup
    entered = {
        item: {each.record.values.get(item.name) for each in outcomes} for item in scalars(calculation.inputs)
    }
    common = [
        T(
            "{label} = {value}",
            label=style.heading(item.label, item.quantity),
            value=_entry(content, item, outcomes[0]),
        )
        for item, values in entered.items()
        if len(values) == 1 and None not in values
    ]
    if common:
        content.add(
            markup.tag("p", T("In every case: {values}.", values=joined(common, "; "))), keep_with_next=True
        )
    varied = [item for item, values in entered.items() if len(values) > 1][:_MOST_INPUTS]
    brief = [item for item in scalars(calculation.results) if item.display.brief]
    # A table too wide for the page keeps its first results.
    brief = brief[: _MOST_COLUMNS - len(varied)]
    own = list(dict.fromkeys(header for each in outcomes for header in each.record.own))[:_MOST_OWN_COLUMNS]
    rows = (
        [
            each.record.name or number,
            *(own_text(each.record.own.get(header), style)[:40] for header in own),
            *(_entry(content, item, each) for item in varied),
            *(cell_text(item, getattr(each.results, item.name, None), style) for item in brief),
            each.status.sign if each.status is Status.OK else signed(each.status),
        ]
        for number, each in sorted(enumerate(outcomes, 1), key=lambda pair: gravity(pair[1]), reverse=True)
    )
    headers = [
        NAME.label,
        *own,
        *(style.heading(item.label, item.quantity) for item in (*varied, *brief)),
        "",
    ]
    numeric = [False] * (1 + len(own)) + [item.quantity is not None for item in (*varied, *brief)] + [False]
    content.add(markup.table(headers, rows, numeric), _ROOM)
    content.add(
        markup.each("p", together(content, cases, lambda outcome: outcome.assumed), 'class="quiet"'), 40
    )
