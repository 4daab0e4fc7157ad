"""The farmer's page, which could be sent alone: how things stand, what to do, conclusions and signature."""

import datetime
from collections.abc import Iterator, Sequence

from core.declaring.fields import declared
from core.declaring.notices import Level, Status
from core.language.messages import T, Words, in_a_list, joined
from core.project.findings import signed
from core.project.project import Details
from ui.markup import Markup, unbroken
from ui.report.content import Block, Content, Opening
from ui.report.farm import Named
from ui.report.findings import has_open_doubt, status_of
from ui.report.first_page.actions import Action, saved_together
from ui.report.first_page.states import State, state_rows
from ui.report.open_points import unconfirmed_in

TITLE = T("Irrigation report")
_WHAT_TO_DO, _STATES = T("What to do"), T("How things stand")
# No page holds more actions or rows of states than these.
_MOST_ACTIONS, _MOST_ROWS = 16, 12
# Rows of states give way to the actions down to the first count, and to the dangers down to the second.
_USUAL_ROWS, _FEWEST_ROWS = 3, 1
_ACTIONS_IF_NOTHING_FITS, _MOST_NAMED = 6, 6


def _title(content: Content) -> str:
    report, markup = content.report, content.markup
    today = datetime.date.today().strftime(content.style.date_format)
    details = report.details.with_values(date=report.details.text("date") or today)
    given = (
        markup.tag("span", declared(Details)[name].label, 'class="quiet"') + "&nbsp;" + markup.tag("b", text)
        for name in ("client", "farm", "consultant", "date")
        if (text := details.text(name))
    )
    logo = '<td align="right"><img src="logo"></td>' if report.logo else ""
    words = f'<td style="padding-left: 0">{markup.tag("h1", TITLE)}<p>{" &nbsp; ".join(given)}</p></td>'
    made_up = T("Example: this farm and its readings are made up.") if content.is_example else ""
    html = f'<table width="100%" cellspacing="0"><tr>{words}{logo}</tr></table>'
    return html + markup.tag("p", made_up, 'class="doubt"')


def _action(markup: Markup, number: int, action: Action) -> Block:
    first, *others = action.findings
    found = [
        f"""{markup.tag("span", signed(action.level), f'class="{action.level.key}"')} {markup.text(first)}"""
    ]
    found += map(markup.text, others)
    if len(affected := list(dict.fromkeys(each.name for each in action.affected))) > 1:
        found.append(markup.text(T("It affects {names}.", names=in_a_list(affected, 20))))
    words = f"<p>{'<br>'.join(found)}</p>" + markup.tag("p", action.order, 'class="order"')
    words += markup.tag("p", action.detail, 'class="quiet"')
    worth = ""
    if amounts := saved_together(action.worths):
        worth = markup.tag("p", T("Saves about"), 'class="quiet" align="right"')
        worth += markup.each("p", amounts, 'class="name" align="right"')
        worth += markup.tag("p", T("a year"), 'class="quiet" align="right"')
    cells = f'<td width="34" class="number">{number}</td><td>{unbroken(words)}</td>'
    cells += f'<td width="104">{worth}</td>' if worth else ""
    return Block(f'<table class="ruled" width="100%" cellspacing="0"><tr>{cells}</tr></table>')


def _savings(actions: Sequence[Action]) -> T | None:
    """What can be said of several savings together."""
    if sum(bool(action.worths) for action in actions) < 2:
        return None
    worths = [worth for action in actions for worth in action.worths]
    totals = saved_together(worths)
    if len({worth.system for worth in worths if worth.system}) == len(worths):
        return T("Together they save about {amount} a year.", amount=joined(totals, " + "))
    warning = T("Savings on one pump's bill overlap, so do not add them up.")
    if totals == [max(worth.yearly for worth in worths)]:
        return warning
    counted = T(
        "Counting only the largest on each pump gives about {amount} a year.", amount=joined(totals, " + ")
    )
    return joined((warning, counted))


def _nothing_to_do(statuses: set[Status]) -> T:
    if statuses == {Status.OK}:
        return T("Nothing needs mending in what this report covers.")
    return T("No fault was found, but some results are missing or in doubt.")


def _names(cases: Sequence[Named]) -> T:
    return in_a_list([case.full_name for case in cases], _MOST_NAMED)


def _reservations(content: Content, cases: Sequence[Named]) -> str:
    """What the client must know of how far the report can be relied on."""
    markup, html = content.markup, ""
    if failed := [case for case in cases if case.outcome.error]:
        words = T("No result, for an error in the data: {names}.", names=_names(failed))
        html += markup.tag("p", joined((Status.ERROR.sign, words)), 'class="error"')
    if doubted := [case for case in cases if has_open_doubt(content, case.outcome)]:
        words = T("These results carry a doubt, which is printed with each: {names}.", names=_names(doubted))
        html += markup.tag("p", joined((Status.DOUBT.sign, words)), 'class="doubt"')
    if entries := unconfirmed_in(case.outcome for case in cases):
        titles = joined(
            (T("{name} ({kind})", name=entry.title, kind=entry.PLURAL) for entry in entries), "; "
        )
        html += markup.tag("p", T("The figures of this equipment are not confirmed: {names}.", names=titles))
    return html


def _signature(content: Content) -> str:
    markup, details = content.markup, content.report.details
    blank = "_" * 22
    lines = (
        markup.tag("b", details.text("consultant") or T("Consultant")),
        markup.text(T("Registration (CREA): {number}", number=details.text("registration") or blank)),
        markup.text(T("ART number: {number}", number=details.text("art") or blank)),
    )
    signed_by = f'<td class="signature" align="center">{"<br>".join(lines)}</td>'
    return (
        f'<table width="100%" cellspacing="0" style="margin-top: 40px">'
        f'<tr><td width="46%"></td>{signed_by}</tr></table>'
    )


def _closing(content: Content, actions: Sequence[Action], cases: Sequence[Named]) -> Iterator[Block]:
    if html := content.markup.tag("p", _savings(actions)) + _reservations(content, cases):
        yield Block(html)
    if conclusions := content.report.details.text("conclusions"):
        yield content.heading(T("Conclusions"))
        yield Block(content.markup.tag("p", conclusions), room=60, keep_with_next=True)
    yield Block(_signature(content))


class FirstPage:
    def __init__(
        self, content: Content, cases: Sequence[Named], actions: Sequence[Action], states: Sequence[State]
    ) -> None:
        self._content, markup = content, content.markup
        self._dangers = sum(action.level is Level.DANGER for action in actions)
        self._top = [Block(_title(content)), content.heading(_STATES)]
        self._rows = state_rows(content, states)
        self._to_do = [content.heading(_WHAT_TO_DO)]
        if not actions:
            statuses = {status_of(content, case.outcome) for case in cases}
            self._to_do.append(Block(markup.tag("p", _nothing_to_do(statuses), 'class="order"')))
        self._actions = [_action(markup, number, action) for number, action in enumerate(actions, 1)]
        self._closing = list(_closing(content, actions, cases))

    def _goes_on(self, words: Words) -> Block:
        return Block(self._content.markup.tag("p", words, 'class="lead"'))

    def _continued(self, title: T, blocks: list[Block]) -> list[Block]:
        heading = self._content.heading(T("{title} (continued)", title=title))
        return [heading, *blocks] if blocks else []

    def _opening(self, rows: int, actions: int) -> Opening:
        page = [*self._top, *self._rows[:rows]]
        if self._rows[rows:]:
            page.append(self._goes_on(T("The rest are listed after the signature.")))
        page += [*self._to_do, *self._actions[:actions]]
        if left := len(self._actions[actions:]):
            more = [T("More to do, listed after the signature: {count}.", count=left)]
            if self._dangers > actions:
                more.append(T("Dangers among them: {count}.", count=self._dangers - actions))
            page.append(self._goes_on(joined(more)))
        left_over = self._continued(_WHAT_TO_DO, self._actions[actions:])
        return Opening([*page, *self._closing], left_over + self._continued(_STATES, self._rows[rows:]))

    def fullest_first(self) -> Iterator[Opening]:
        rows, actions = min(len(self._rows), _MOST_ROWS), min(len(self._actions), _MOST_ACTIONS)
        dangers = max(self._dangers, 1)
        steps = ((_USUAL_ROWS, actions), (_USUAL_ROWS, dangers), (_FEWEST_ROWS, dangers), (_FEWEST_ROWS, 3))
        yield self._opening(rows, actions)
        for fewest_rows, fewest_actions in steps:
            while rows > fewest_rows or actions > fewest_actions:
                rows, actions = (rows - 1, actions) if rows > fewest_rows else (rows, actions - 1)
                yield self._opening(rows, actions)
        # The conclusions are too long for any, so they run on and need no room made for them.
        yield self._opening(_USUAL_ROWS, max(self._dangers, _ACTIONS_IF_NOTHING_FITS))
