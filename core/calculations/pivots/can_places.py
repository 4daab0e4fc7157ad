"""Where each catch can stood: at its radius, or where its number and the spacing put it."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from core.calculations.pivots.can_readings import Can, Inputs
from core.calculations.shared.calculation import Assumption
from core.declaring.codes import IMPLAUSIBLE_INPUT
from core.declaring.notices import Notice
from core.declaring.records import needed
from core.language.messages import Amount, InputError, T
from core.language.units import LENGTH

_NUMBER = re.compile(r"[^\d,-]*(?:(?<=\w)-)?(\d{1,5})(?:[.,]0+)?[º°ª]?")
_LONGEST_PIVOT = 1400.0  # m


class Places(NamedTuple):
    radius: Mapping[int, float]  # by the row of the readings
    notes: tuple[T, ...] = ()
    assumptions: tuple[Assumption, ...] = ()
    warnings: tuple[Notice, ...] = ()


def places_of(inputs: Inputs, cans: Mapping[int, Can]) -> Places:
    """`cans` are the readings in use, by their rows."""
    given = {row: can.radius for row, can in cans.items() if can.radius is not None}
    if len(given) == len(cans):
        if inputs.spacing is None and inputs.first_radius is None:
            return Places(given)
        return Places(
            given, notes=(T("The cans stand at the radii in the table, and the spacing is not used."),)
        )
    if given or not any(can.can_number for can in cans.values()):
        message = T("Give every can its radius, or give only their numbers and “Can spacing”.")
        raise InputError(message, "radius", "readings", next(row for row in cans if row not in given))
    return _by_number(inputs, cans)


def _by_number(inputs: Inputs, cans: Mapping[int, Can]) -> Places:
    spacing = needed(inputs.spacing, "spacing", T("Cans with numbers and no radii need their spacing."))
    first = spacing if inputs.first_radius is None else inputs.first_radius
    radii = {}
    for row, can in cans.items():
        found = _NUMBER.fullmatch(can.can_number)
        if found is None:
            message = T("Give the can's number, counted from the pivot point.")
            raise InputError(message, "can_number", "readings", row)
        radii[row] = first + (int(found[1]) - 1) * spacing
        if radii[row] < 0:
            raise InputError(T("This can would stand behind the pivot point."), "can_number", "readings", row)
    assumed = Assumption("first_radius", T("can 1 is one spacing from the pivot point"))
    note = T(
        "By their numbers, the cans stand from {first} to {last} from the pivot point.",
        first=Amount(min(radii.values()), LENGTH),
        last=Amount(max(radii.values()), LENGTH),
    )
    assumptions = (assumed,) if inputs.first_radius is None else ()
    return Places(radii, (note,), assumptions, tuple(_odd_numbering(cans, radii)))


def _odd_numbering(cans: Mapping[int, Can], radii: Mapping[int, float]) -> Iterator[Notice]:
    lines: dict[str, list[float]] = defaultdict(list)
    for row, can in cans.items():
        lines[can.line].append(radii[row])
    in_order = sorted(lines.values(), key=min)
    if any(max(inner) < min(outer) for inner, outer in pairwise(in_order)):
        message = T("The cans' numbers run on from one line to the next, which puts the lines end to end.")
    elif (farthest := max(radii.values())) > _LONGEST_PIVOT:
        message = T("By its number, the last can stands {radius} out.", radius=Amount(farthest, LENGTH))
    else:
        return
    remedy = T("Number each line's cans from 1 at the pivot point, and check their spacing.")
    yield IMPLAUSIBLE_INPUT.notice(message, remedy=remedy)
