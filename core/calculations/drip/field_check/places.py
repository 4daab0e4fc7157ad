"""Where a sample lies, from the words and numbers that a field sheet names it by."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from core.calculations.drip.block.results import RowResult
from core.calculations.drip.field_check.inputs import Inputs
from core.calculations.drip.field_check.samples import Sample
from core.calculations.shared.calculation import Assumption
from core.language.messages import InputError, Refusal, T
from core.language.numbers import parse_amount
from core.language.units import LENGTH
from core.language.words import fold

_WORDS = {
    0.0: "inicio|inicial|comeco|primeir[oa]|entrada|start|first|beginning|inlet|head",
    0.5: "meio|metade|centro|central|middle|mid|half|centre|center",
    1.0: "fim|final|ultim[oa]|end|last|tail",
}


def fraction_of(label: str) -> float | None:
    """
    >>> [fraction_of(label) for label in ("Início", "1/4 da linha", "50%", "Última", "3", "3/2")]
    [0.0, 0.25, 0.5, 1.0, None, None]
    """
    text = fold(label).replace("⁄", "/")
    if found := re.search(r"(\d+) */ *([1-9]\d*)|(\d+(?:[.,]\d+)?) *%", text):
        share = int(found[1]) / int(found[2]) if found[1] else float(found[3].replace(",", ".")) / 100
        return share if share <= 1 else None
    return next((share for share, words in _WORDS.items() if re.search(rf"\b({words})\b", text)), None)


def _number(label: str) -> float | None:
    found = re.findall(r"\d+(?:[.,]\d+)?", label)
    return float(found[0].replace(",", ".")) if len(found) == 1 else None


def _fractions(labels: Sequence[str]) -> list[float] | None:
    """Beside a fraction or a word, 0 is the start, and 1 is the start if it comes first and else the end."""
    shares = [fraction_of(label) for label in labels]
    if all(share is None for share in shares):
        return None
    ends = [
        -1.0 if _number(label) not in (0, 1) else float(bool(index and _number(label)))
        for index, label in enumerate(labels)
    ]
    filled = [end if share is None else share for share, end in zip(shares, ends, strict=True)]
    return filled if min(filled) >= 0 else None


def in_order(labels: Sequence[str]) -> list[str]:
    """Each label once: by fraction or by number if all have one, and otherwise as they come.

    >>> in_order(["L10", "L2", "L2"]), in_order(["fim", "início"]), in_order(["B", "A"])
    (['L2', 'L10'], ['início', 'fim'], ['B', 'A'])
    """
    distinct = list({fold(label): label for label in labels}.values())
    keys = _fractions(distinct) or [number for label in distinct if (number := _number(label)) is not None]
    return (
        [label for _, label in sorted(zip(keys, distinct, strict=True))]
        if len(keys) == len(distinct)
        else distinct
    )


class _Scale(NamedTuple):
    """What each label stands for, by its folded text."""

    kind: str  # "fraction", "spread", "number" or "distance"
    values: dict[str, float]


def _scale(labels: Sequence[str], numbered: bool) -> _Scale:
    ordered = in_order(labels)
    keys = [fold(label) for label in ordered]
    if shares := _fractions(ordered):
        return _Scale("fraction", dict(zip(keys, shares, strict=True)))
    with suppress(Refusal):
        return _Scale("distance", {key: parse_amount(key, LENGTH, None, None) for key in keys})
    numbers = [number for label in ordered if (number := _number(label)) is not None]
    if len(numbers) == len(keys) and (numbered or numbers != list(range(1, len(keys) + 1))):
        return _Scale("number", dict(zip(keys, numbers, strict=True)))
    if len(keys) < 2:
        raise InputError(T("The readings do not say which lateral and position each is from."))
    return _Scale("spread", {key: index / (len(keys) - 1) for index, key in enumerate(keys)})


def _lateral(rows: Sequence[RowResult], scale: _Scale, sample: Sample) -> RowResult:
    own = [row for row in rows if row.side == sample.side]
    value = scale.values[fold(sample.lateral)]
    if scale.kind == "number":
        own = [row for row in own if row.row == value]
    if not own:
        raise InputError(
            T("The block has no lateral at row {row}, side {side}.", row=sample.lateral, side=sample.side)
        )
    if scale.kind == "distance":
        return min(own, key=lambda row: abs(row.distance - value))
    return own[0 if scale.kind == "number" else round(value * (len(own) - 1))]


def _along(lateral: RowResult, spacing: float, scale: _Scale, sample: Sample) -> float:
    value = scale.values[fold(sample.position)]
    if scale.kind in ("fraction", "spread"):
        return value
    distance = value * spacing if scale.kind == "number" else value
    if distance > 1.05 * lateral.length + spacing:
        raise InputError(
            T("Position “{position}” lies beyond the end of the block's lateral.", position=sample.position)
        )
    return min(max(distance - spacing, 0.0) / max(lateral.length - spacing, spacing), 1.0)


def predictions(
    inputs: Inputs, samples: Sequence[Sample]
) -> tuple[list[tuple[float, float]], list[Assumption]]:
    """The block's pressure and flow at each sample. Raises InputError if one has no place in it."""
    assert inputs.block is not None
    block = inputs.block.offer
    spacing = block.consumer.inputs.emitter_spacing
    across = _scale([sample.lateral for sample in samples], inputs.numbered)
    along = _scale([sample.position for sample in samples], inputs.numbered)
    found = []
    for sample in samples:
        lateral = _lateral(block.rows, across, sample)
        found.append(block.predicted(lateral.row, lateral.side, _along(lateral, spacing, along, sample)))
    assumed = [
        (across.kind == "spread", T("laterals spread evenly from the block's first to its last")),
        (across.kind == "number", T("the laterals' numbers are the block's rows")),
        (along.kind == "spread", T("positions spread evenly from the first emitter to the last")),
        (along.kind == "number", T("the positions count emitters from the inlet")),
        (block.sides == 2 and not any(each.side for each in inputs.readings), T("all readings on side 1")),
    ]
    return found, [Assumption("block", message) for holds, message in assumed if holds]
