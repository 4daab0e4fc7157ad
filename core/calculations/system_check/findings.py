"""A diagnosis as warnings and advice."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from core.calculations.shared.bench import first_few, runs_of, spans_in_words
from core.calculations.system_check import codes
from core.calculations.system_check.comparing import Compared, compared
from core.calculations.system_check.effects import Effect
from core.calculations.system_check.inference.diagnosis import Diagnosis, Verdict
from core.calculations.system_check.inference.next_reading import next_reading
from core.calculations.system_check.inference.nodes import HEAD, PUMP
from core.calculations.system_check.inference.screening import gains_by_leaving_out
from core.calculations.system_check.inputs import Inputs
from core.calculations.system_check.sheet import Filled
from core.calculations.system_check.wording import about, consequence, finding, percent, remedy
from core.declaring.notices import Affected, Level, Notice, Worth
from core.language.messages import Money, T, Words, client_reads, joined
from core.language.units import FLOW, PRESSURE

_FAULTS_NAMED = 3
_UNSURE = 0.05  # the probability of a sound system, above which a fault is in doubt
_WORTH_A_HINT = 0.15  # that of a fault, in a system that passes
_FELT = 0.05  # of an outlet's flow, for a report to mark that outlet
_LEAST_WASTE = 0.01  # of the energy, to be priced


def _rows(indices: Sequence[int]) -> T:
    return spans_in_words(runs_of(set(indices)))


def _affected(effect: Effect) -> Iterator[Affected]:
    fed = (each for each in effect.fit.survey.model.outlets.values() if each.row.feeds)
    names = {each.label: each.name for each in fed}
    for row in effect.outlets:
        if row.outlet in names and abs(row.flow_change) >= _FELT:
            share = percent(row.flow_change)
            less, more = (
                T("It gets {share} less water", share=share),
                T("It gets {share} more water", share=share),
            )
            yield Affected(names[row.outlet], less if row.flow_change < 0 else more)


@dataclass(frozen=True)
class Findings:
    inputs: Inputs
    sheet: Filled
    diagnosis: Diagnosis
    # When the gauge is taken to have stood before the valves: what the other side would have meant.
    if_after_valves: Diagnosis | None = None

    @cached_property
    def effects(self) -> list[Effect]:
        return [Effect(each.suspect, each.fit) for each in self.diagnosis.faults]

    @cached_property
    def readings(self) -> list[Compared]:
        return compared(self.sheet, self.diagnosis.sight.held.fit)

    @property
    def misread(self) -> Compared | None:
        misreading = self.diagnosis.misreading
        return None if misreading is None or misreading.misread is None else self.readings[misreading.misread]

    def _gap(self, reading: Compared) -> T:
        read, expected = reading.amounts
        what = self.sheet.points.in_words(reading.spot)
        return T("{what}: {read} read, {expected} expected", what=what, read=read, expected=expected)

    @cached_property
    def yearly_saving(self) -> Money | None:
        """The least of the faults that fit, and none unless each can be priced."""
        cost = self.inputs.yearly_cost
        least = min((effect.wasted_share or 0.0 for effect in self.effects), default=0.0) if cost else 0.0
        return Money(cost * least, self.inputs.currency) if cost and least >= _LEAST_WASTE else None

    @cached_property
    def next_reading(self) -> T | None:
        """That which best separates the faults, or else that on which a lone explanation rests."""
        faults, points = self.diagnosis.faults, self.sheet.points
        if len(faults) < 2:
            return self.misread and T("Read again {what}.", what=points.in_words(self.misread.spot))
        best = next_reading([(each.fit, each.probability) for each in faults], points.readable())
        what = points.in_words(best.spot)
        if not best.is_clear:
            return T("No one reading would tell them well apart. The best is {what}.", what=what)
        quantity = FLOW if best.spot.is_flow else PRESSURE
        forecasts = joined((about(max(value, 0), quantity) for value in best.forecasts), "; ")
        return T(
            "To tell them apart, read {what}. In the order of the list, they would give about: {values}.",
            what=what,
            values=forecasts,
        )

    def _fault(self) -> Notice:
        first, *others = self.effects
        if others:
            named = first_few([finding(effect) for effect in self.effects], _FAULTS_NAMED, "; ")
            count = (
                T("{count} or more", count=len(self.effects))
                if self.diagnosis.is_cut_short
                else len(self.effects)
            )
            headline = T(
                "One of {count} faults, which the readings cannot tell apart. Likeliest: {fault}",
                count=count,
                fault=finding(first),
            )
            message = joined(
                (
                    T("The readings fit any one of these: {faults}.", faults=named),
                    T("For the likeliest:"),
                    consequence(first),
                )
            )
            cure = joined((self.next_reading, T("For the likeliest:"), remedy(first)))
        else:
            headline = T("The readings show {fault}", fault=finding(first))
            if self.misread:
                headline = T("Unless one reading is wrong, there is {fault}", fault=finding(first))
            message, cure = joined((headline, consequence(first)), ". "), remedy(first)
        saving = self.yearly_saving
        warning = codes.FAULT_FOUND.notice(
            message,
            headline=headline if others else client_reads(headline, message),
            remedy=cure,
            severity=abs(first.worst.flow_change),
            worth=Worth(saving, self.inputs.system.name) if saving else None,
        )
        return replace(warning, affected=tuple(_affected(first)))

    def _misreading(self, reading: Compared) -> Notice:
        gap, row = self._gap(reading), reading.row + 1
        if self.effects:
            message = T(
                "The fault rests on row {row} alone, which may be a misreading ({gap}).", row=row, gap=gap
            )
        else:
            message = T(
                "Row {row} is at odds with all the rest, and is probably a misreading ({gap}).",
                row=row,
                gap=gap,
            )
        return codes.MISREADING.notice(message)

    def _unexplained(self) -> Notice:
        worst = max(self.readings, key=lambda each: each.distance)
        headline = T("No single fault explains the readings ({gap})", gap=self._gap(worst))
        parts: list[Words] = [joined((headline, "."), "")]
        if (nearest := self.diagnosis.nearest) and nearest.suspect:
            left = self.readings[int(gains_by_leaving_out(nearest).argmax())]
            closest = T(
                "The nearest would be {fault}, but row {row} speaks most against it. There may be two "
                "faults, or a fault and a misreading.",
                fault=finding(Effect(nearest.suspect, nearest)),
                row=left.row + 1,
            )
            parts.append(closest)
        return codes.UNEXPLAINED_READINGS.notice(joined(parts), headline=headline)

    def _faint_signs(self) -> Iterator[Notice]:
        soundness, nearest = self.diagnosis.soundness, self.diagnosis.nearest
        if self.effects and soundness > _UNSURE:
            message = T(
                "The signs are faint: the allowed errors alone could explain them, with a probability of "
                "{chance}.",
                chance=percent(soundness),
            )
            yield codes.FAINT_SIGNS.notice(message)
        is_sound = self.diagnosis.verdict is Verdict.AS_DESCRIBED
        if is_sound and soundness < 1 - _WORTH_A_HINT and nearest and nearest.suspect:
            message = T(
                "There are faint signs of {fault}, but the allowed errors explain them better.",
                fault=finding(Effect(nearest.suspect, nearest)),
            )
            yield codes.FAINT_SIGNS.notice(message, level=Level.NOTE)

    def _unclear_points(self) -> Iterator[Notice]:
        sheet = self.sheet
        unsided = [
            each for each in self.readings if not (each.spot.is_flow or self.inputs.readings[each.row].side)
        ]
        at_head = [each for each in unsided if each.spot.node in (PUMP, HEAD)]
        sides = {each.spot.node for each in self.readings if not each.spot.is_flow} & {PUMP, HEAD}
        if sheet.points.is_head_called_pump and at_head and len(sides) == 1:
            message = T(
                "“{name}” is both the pump and the first pipe's start. Rows {rows} are taken as {what}.",
                name=sheet.points.head,
                rows=_rows([each.row for each in at_head]),
                what=T("before the filter") if PUMP in sides else T("after the filter"),
            )
            yield codes.UNCLEAR_POINT.notice(message)
        if sheet.behind_shut_valves:
            message = T(
                "Rows {rows} read no pressure at an outlet that is shut in that shift. They are taken as "
                "after its valve, and not counted.",
                rows=_rows(sheet.behind_shut_valves),
            )
            yield codes.UNCLEAR_POINT.notice(message)

    def _unclear_sides(self) -> Iterator[Notice]:
        unsided = [self.readings[index] for index in self.sheet.unsided]
        if other := self.if_after_valves:
            message = T(
                "The pressure in rows {rows} fits best as read before the valve, and is taken so.",
                rows=_rows([each.row for each in unsided]),
            )
            if other.faults:
                fault = finding(Effect(other.faults[0].suspect, other.faults[0].fit))
                rival = T("If it was read after the valve, there is {fault}.", fault=fault)
                yield codes.UNCLEAR_POINT.notice(joined((message, rival)))
            else:
                yield codes.UNCLEAR_POINT.notice(message, level=Level.NOTE)
            return
        # One valve among several may have failed open, but hardly all of them.
        states = self.sheet.survey.model.described
        held = [each for each in unsided if states[each.spot.run].is_held[each.spot.node]]
        high = [each for each in held if each.is_off and each.value > each.expected]
        if 2 * len(high) > len(held) or (high and self.diagnosis.verdict is Verdict.UNEXPLAINED):
            message = T(
                "Rows {rows} are taken as after their reducing valves, but read well above the settings. "
                "They may have been read before the valves.",
                rows=_rows([each.row for each in high]),
            )
            yield codes.UNCLEAR_POINT.notice(message)

    def warnings(self) -> Iterator[Notice]:
        if self.effects:
            yield self._fault()
        if self.misread:
            yield self._misreading(self.misread)
        elif self.diagnosis.verdict is Verdict.UNEXPLAINED:
            yield self._unexplained()
        yield from self._faint_signs()
        yield from self._unclear_points()
        yield from self._unclear_sides()
