"""A centrifugal pump: its curves of head, efficiency, power and NPSH at one speed."""

import re
from collections.abc import Sequence
from dataclasses import MISSING, dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, Self

from core.catalog.equipment import Equipment
from core.declaring.fields import FOLDED, Display, Usual, choice, number, positive, table
from core.declaring.headers import Headers
from core.declaring.limits import from_to
from core.hydraulics.pumps import SmoothCurve, without_wiggles
from core.language.messages import Amount, InputError, T, Words, joined
from core.language.units import FLOW, HEAD, MCA, NUMBER, PERCENT, POWER, ROTATION, at_most, within

HIGHEST_HEAD = 500  # m
HIGHEST_SPEED = 20_000  # rpm
POINTS_HELP = T("Three or more points of the maker's curve. Include the head at no flow if you have it.")
# Levada's: a curve traced from a chart may wander this much against its fall.
_WIGGLE = MCA.to_si(0.1)


def service_factor(**more: Any) -> Any:
    """Declares the input of that name."""
    return number(
        T("Service factor"),
        NUMBER,
        2,
        1,
        None,
        usual=Usual(1, 1.5),
        help=T("From the motor's plate, such as 1.15: how many times its rated power it may give."),
        **more,
    )


@dataclass(frozen=True, kw_only=True)
class PumpPoint:
    flow: float = number(
        T("Flow"),
        FLOW,
        10_000,
        headers=Headers("q|vazao|flow rate|discharge|capacity|~capacidade|~vazoes", may_lack=True),
        help=T("The flow at this point of the curve."),
    )
    head: float = number(
        T("Total head"),
        HEAD,
        HIGHEST_HEAD,
        headers=Headers(
            "h|hm|hmt|amt|tdh|altura|altura manometrica total|carga|pressure|pressao|~altura total|~hman",
            beside="rotor|diametro do rotor|impeller|impeller diameter",
            may_lack=True,
        ),
        help=T("What the pump adds, from its suction to its discharge."),
    )
    efficiency: float | None = number(
        T("Efficiency"),
        PERCENT,
        100,
        default=None,
        usual=Usual(0, 92),
        headers=Headers("eff|eta|η|rend|rendimento|eficiencia"),
        help=T("The pump's own, without its motor. If empty, it follows from the power."),
    )
    power: float | None = positive(
        T("Shaft power"),
        POWER,
        10_000,
        None,
        headers=Headers("bhp|pot|potencia|potencia consumida|potencia absorvida"),
        display=FOLDED,
        help=T("What the pump takes from its motor. If empty, it follows from the efficiency."),
    )
    npsh: float | None = positive(
        T("NPSH required"),
        HEAD,
        100,
        None,
        headers=Headers("npshr|npsh r|npsh req"),
        display=FOLDED,
        help=T("The suction head that the pump needs so as not to cavitate."),
    )

    def __post_init__(self) -> None:
        useful = self.flow * self.head
        if self.power and useful > self.power:
            raise InputError(T("It is less than the water receives. Check its unit."), "power")
        if useful and self.efficiency is not None and self.efficiency <= 0.01:
            raise InputError(T("Give it in percent: 65, not 0.65."), "efficiency")
        if self.power and self.efficiency and useful and abs(self.efficiency * self.power / useful - 1) > 0.2:
            message = T(
                "This flow, head and efficiency take {power}. Check its unit.",
                power=Amount(useful / self.efficiency, POWER),
            )
            raise InputError(message, "power")

    @property
    def known_efficiency(self) -> float | None:
        """The efficiency, as given or from the power."""
        if self.efficiency is None and self.power:
            return self.flow * self.head / self.power
        return self.efficiency


def check_points(points: Sequence[PumpPoint], table_name: str) -> None:
    if len(points) < 3:
        raise InputError(T("A pump's curve needs at least three points."), table=table_name)
    order = sorted(range(len(points)), key=lambda index: points[index].flow)
    must_fall = T("A pump's head must fall as its flow rises.")
    # A curve may rise a little from shut-off, but never again once it has truly fallen.
    highest = lowest_since = points[order[0]].head
    for earlier, later in pairwise(order):
        head = points[later].head
        if points[earlier].flow == points[later].flow:
            raise InputError(T("This value is in the table twice."), "flow", table_name, later)
        has_fallen = not at_most(highest - lowest_since, _WIGGLE)
        if has_fallen and not at_most(head - lowest_since, _WIGGLE):
            raise InputError(must_fall, "head", table_name, later)
        if head >= highest and not has_fallen:
            highest = lowest_since = head
        lowest_since = min(lowest_since, head)
    if points[order[-1]].head >= highest:
        raise InputError(must_fall, "head", table_name, order[-1])


@dataclass(frozen=True, kw_only=True)
class Pump(Equipment):
    KIND = "pump"
    PLURAL = T("Pumps")

    speed: float | None = positive(
        T("Speed of the curve"),
        ROTATION,
        HIGHEST_SPEED,
        None,
        help=T("The speed at which the curve was drawn. It is needed to run the pump at another."),
    )
    shut_off: float | None = positive(
        T("Shut-off head"),
        HEAD,
        HIGHEST_HEAD,
        None,
        help=T("The head at no flow, if the curve does not start there. Pipes must bear it."),
    )
    motor: float | None = positive(
        T("Motor"), POWER, 10_000, None, help=T("The rated power of the motor that comes with it.")
    )
    service_factor: float | None = service_factor()
    mounting: str | None = choice(
        T("Mounting"),
        {"surface": T("on the surface"), "submersible": T("submersible")},
        None,
        display=Display(if_empty=T("not known")),
        help=T("Only a pump that can hang in the water is offered for a well."),
    )
    points: tuple[PumpPoint, ...] = table(
        T("Pump curve"), PumpPoint, T("Catalogue pump curves"), MISSING, help=POINTS_HELP
    )

    def __post_init__(self) -> None:
        check_points(self.points, "points")
        first = self.rising[0]
        if self.shut_off and first.flow == 0 and not within(self.shut_off, first.head, first.head):
            raise InputError(T("The curve gives another head at no flow."), "shut_off")
        if self.shut_off and self.shut_off < 0.8 * first.head:
            raise InputError(T("It is far below the curve's first point. Check its unit."), "shut_off")

    @property
    def title(self) -> Words:
        """Its motor's power takes the language's decimal mark."""
        found = re.fullmatch(r"(.*[ (])(\d+\.\d*[1-9])( cv\b.*)", f"{self.maker} {self.model}".strip())
        return joined((found[1], float(found[2]), found[3]), "") if found else super().title

    @property
    def other_names(self) -> tuple[str, ...]:
        """Also without the motor after its impeller, and with its size as 1½."""
        short = re.sub(r" mm, [\d.]+ cv", "", self.model)
        return short, short.replace(" 1/2", "½").replace(" 1/4", "¼")

    @cached_property
    def rising(self) -> list[PumpPoint]:
        return sorted(self.points, key=lambda point: point.flow)

    @cached_property
    def head_curve(self) -> SmoothCurve:
        points = without_wiggles([(point.flow, point.head) for point in self.rising])
        start = [(0.0, self.shut_off)] if self.shut_off and points[0][0] else []
        return SmoothCurve(*zip(*start, *points, strict=True))

    @property
    def highest_head(self) -> float:
        """What it reaches as the last valve shuts. Extrapolated unless `knows_shut_off`."""
        return max(self.head_curve.at(0), *self.head_curve.values)

    @property
    def knows_shut_off(self) -> bool:
        return self.head_curve.flows[0] == 0

    def covers(self, flow: float) -> bool:
        return within(flow, self.rising[0].flow, self.rising[-1].flow)

    @cached_property
    def _other_curves(self) -> dict[str, SmoothCurve]:
        curves = {}
        for column in ("known_efficiency", "power", "npsh"):
            known = [(p.flow, value) for p in self.rising if (value := getattr(p, column)) is not None]
            if len(known) > 1:
                curves[column] = SmoothCurve(*zip(*known, strict=True))
        return curves

    def _between_points(self, column: str, flow: float) -> float | None:
        curve = self._other_curves.get(column)
        return curve.at(flow) if curve and within(flow, curve.flows[0], curve.flows[-1]) else None

    def efficiency_at(self, flow: float) -> float | None:
        """None outside the points that give it, as for the power and the NPSH."""
        return self._between_points("known_efficiency", flow)

    def power_at(self, flow: float) -> float | None:
        if (given := self._between_points("power", flow)) is not None:
            return given
        efficiency = self.efficiency_at(flow)
        return flow * self.head_curve.at(flow) / efficiency if efficiency else None

    def npsh_at(self, flow: float) -> float | None:
        return self._between_points("npsh", flow)

    def at_speed(self, speed: float, curve_speed_field: str = "speed") -> Self:
        """Raises InputError, which blames the caller's `speed`, or the other field if the curve has none."""
        if self.speed is None:
            message = T("To run the pump at another speed, give the speed of its curve too.")
            raise InputError(message, curve_speed_field)
        try:
            return self._scaled(speed, speed / self.speed)
        except InputError:
            raise InputError(T("The curve cannot be moved to this speed."), "speed") from None

    def _scaled(self, speed: float, ratio: float) -> Self:
        """By the affinity laws: flow with the speed, heads with its square and power with its cube."""
        points = tuple(
            replace(
                point,
                flow=point.flow * ratio,
                head=point.head * ratio**2,
                power=point.power and point.power * ratio**3,
                npsh=point.npsh and point.npsh * ratio**2,
            )
            for point in self.points
        )
        return replace(self, speed=speed, shut_off=self.shut_off and self.shut_off * ratio**2, points=points)

    def tested(self) -> Words:
        first, last = self.rising[0], self.rising[-1]
        parts = [
            from_to(first.flow, last.flow, FLOW),
            from_to(first.head, last.head, HEAD),
            *([Amount(self.speed, ROTATION)] if self.speed else []),
        ]
        return joined(parts, ", ")
