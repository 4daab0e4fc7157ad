"""Each thing on the farm in a line and a small picture."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from core.calculations.shared.roles import Role
from core.declaring.drawing import Circle, Drawing, Line, Point
from core.declaring.notices import Status
from core.language.messages import T, Words, in_a_list, joined
from core.language.words import fold
from core.project.findings import FEW_CASES, counted, signed
from ui.markup import unbroken
from ui.report.content import WIDTH, Area, Block, Content, Placed
from ui.report.farm import Farm, Named, Thing, by_calculation, title_of
from ui.report.findings import status_of
from ui.report.first_page.actions import Action

ACROSS = 2
_PICTURE = Area(0, 7, 120, 58)
# A small picture is drawn this finely, so that its lines stay thin.
_PICTURE_DPI = 52
_IN_FARM_ORDER, _MOST_PICTURES, _MOST_ITEMS = 6, 60, 6


class _Mention(NamedTuple):
    """An action that concerns a thing."""

    number: int
    status: Status
    words: T
    case: Named | None  # None if the fault is its system's


class State(NamedTuple):
    name: Words
    status: Status
    words: Words
    items: list[int]  # the numbers of its actions
    thing: Thing


def _mentions(farm: Farm, actions: Sequence[Action]) -> dict[Thing, list[_Mention]]:
    by_name = {fold(thing.name): thing for thing in farm.every_thing if isinstance(thing.name, str)}
    found: dict[Thing, list[_Mention]] = defaultdict(list)
    for number, action in enumerate(actions, 1):
        status = Status(action.level)
        for each in action.causes:
            found[each.thing].append(
                _Mention(number, status, action.state or each.notice.headline, each.case)
            )
        for name, how in action.affected:
            if thing := by_name.get(fold(name)):
                found[thing].append(_Mention(number, status, how, None))
    return found


def _untroubled(content: Content, thing: Thing) -> tuple[Status, Words]:
    cases = thing.every_case
    statuses = Counter(status_of(content, case.outcome) for case in cases)
    first = cases[0]
    if thing.own and thing.own.outcome.results:
        words: Words = T("As calculated: {answer}", answer=first.outcome.headline)
    elif len(cases) > 1:
        words = counted(statuses)
    else:
        # A bench test's answer is all statistics.
        words = first.outcome.title if first.role is Role.BENCH_TEST else first.outcome.headline or ""
    return max(statuses), words


def _state(content: Content, thing: Thing, name: Words, mentions: Sequence[_Mention]) -> State:
    if not mentions:
        return State(name, *_untroubled(content, thing), [], thing)
    gravest = max(mentions, key=lambda each: each.status)
    return State(name, gravest.status, gravest.words, sorted({each.number for each in mentions}), thing)


def _of_loose_cases(content: Content, thing: Thing, mentions: Sequence[_Mention]) -> Iterator[State]:
    cases = thing.cases
    if len(cases) > FEW_CASES or (len(cases) > 1 and cases[0].outcome.calculation.tasks):
        name = joined((title_of(cases), T("{count} cases", count=len(cases))), ": ")
        yield _state(content, thing, name, mentions)._replace(words=_untroubled(content, thing)[1])
        return
    for case in cases:
        own = [each for each in mentions if each.case is case]
        yield _state(content, Thing(cases=[case]), case.full_name, own)


def states_of(content: Content, farm: Farm, actions: Sequence[Action]) -> list[State]:
    """Studies, selections and bench tests have one only in a report with nothing of the farm in it."""
    mentions = _mentions(farm, actions)
    things = (each for thing in farm.things for each in (thing, *thing.parts))
    states = [_state(content, thing, thing.name, mentions[thing]) for thing in things]
    on_farm = [thing for thing in farm.loose if thing.cases[0].role.is_on_farm]
    for thing in on_farm if states or on_farm else farm.loose:
        states += _of_loose_cases(content, thing, mentions[thing])
    if len(states) > _IN_FARM_ORDER:
        states.sort(key=lambda state: (min(state.items, default=len(actions) + 1), -state.status))
    return states


def _drawing_of(cases: Sequence[Named]) -> Drawing | None:
    """Of one calculation's cases, or of the gravest among them."""
    answered = [case.outcome for case in cases if case.outcome.results]
    if not answered:
        return None
    worst = max(answered, key=lambda outcome: outcome.status)
    calculation = worst.calculation
    if calculation.draw_together:
        together = calculation.draw_together([each.results for each in answered])
        return next((each for each in together if isinstance(each, Drawing)), None)
    return calculation.small_picture(worst.results) if calculation.small_picture else worst.first_drawing()


def _picture(state: State) -> Drawing | None:
    """That of a check which shows what is wrong, or else the thing's own."""
    thing = state.thing
    for cases in by_calculation(thing.cases):
        shows_fault = cases[0].role is Role.CHECK and any(case.outcome.trouble for case in cases)
        if (shows_fault or not thing.own) and (drawing := _drawing_of(cases)):
            return drawing
    drawing = _drawing_of([thing.own]) if thing.own else None
    is_troubled_block = state.items and thing.own and thing.own.role is Role.PART
    return _as_troubled(drawing) if drawing and is_troubled_block else drawing


def _as_troubled(drawing: Drawing) -> Drawing:
    items = [
        replace(item, look="trouble") if isinstance(item, Line) and item.look == "water" else item
        for item in drawing.items
    ]
    return replace(drawing, items=items)


def _without_words(drawing: Drawing) -> Drawing:
    """Cropped to its shapes."""
    shapes = [item for item in drawing.items if isinstance(item, Line | Circle)]
    points = [
        point for item in shapes for point in (item.points if isinstance(item, Line) else [item.centre])
    ]
    margin = 2.5
    left, bottom = min(x for x, _ in points) - margin, min(y for _, y in points) - margin
    right, top = max(x for x, _ in points) + margin, max(y for _, y in points) + margin

    def moved(point: Point) -> Point:
        return point[0] - left, point[1] - bottom

    items = [
        replace(item, points=[moved(point) for point in item.points])
        if isinstance(item, Line)
        else replace(item, centre=moved(item.centre))
        for item in shapes
    ]
    return Drawing(drawing.title, right - left, top - bottom, items)


def _standing(content: Content, state: State) -> str:
    standing = [signed(state.status)]
    if state.items:
        numbers = in_a_list(state.items, _MOST_ITEMS)
        one, several = T("item {number}", number=numbers), T("items {numbers}", numbers=numbers)
        standing.append(one if len(state.items) == 1 else several)
    return content.markup.tag("span", joined(standing, " · "), f'class="{state.status.key}"')


def state_line(content: Content, state: State) -> str:
    """For the top of a thing's section, whose own case knows nothing of what its checks found."""
    return f"<p>{_standing(content, state)} {content.markup.text(state.words)}</p>" if state.items else ""


def _words(content: Content, state: State, indent: int) -> str:
    markup, margin = content.markup, f'style="margin-left: {indent}px"'
    words = f"{_standing(content, state)}<br>{unbroken(markup.text(state.words))}"
    return f'<p class="name" {margin}>{markup.text(state.name)}</p><p class="state" {margin}>{words}</p>'


def state_rows(content: Content, states: Sequence[State]) -> list[Block]:
    rows, width = [], WIDTH // min(ACROSS, len(states))
    for first in range(0, len(states), ACROSS):
        cells, pictures = [], []
        for place, state in enumerate(states[first : first + ACROSS]):
            indent = 0
            if first < _MOST_PICTURES and (drawing := _picture(state)):
                area, indent = _PICTURE._replace(left=place * width), int(_PICTURE.width) + 8
                pictures.append(Placed(_without_words(drawing), area, content.style, False, _PICTURE_DPI))
            cells.append(f'<td width="{width}">{_words(content, state, indent)}</td>')
        cells += [f'<td width="{width}"></td>'] * (WIDTH // width - len(cells))
        html = f'<table class="ruled" width="100%" cellspacing="0"><tr>{"".join(cells)}</tr></table>'
        rows.append(Block(html, tuple(pictures)))
    return rows
