"""Declaring inputs and results as dataclass fields. Forms, sheets, flags and reports are made from them."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Callable, Mapping
from dataclasses import MISSING, dataclass, replace
from functools import cache
from typing import Any, NamedTuple, TypeVar, cast

from core.declaring.headers import Headers
from core.language.messages import (
    Amount,
    T,
    Words,
    in_every_language,
    joined,
)
from core.language.units import COUNT, Quantity, at_most, within
from core.language.words import squash

Function = TypeVar("Function", bound=Callable[..., Any])
YES_NO: Mapping[str, Words] = {"yes": T("Yes"), "no": T("No")}
_YES_NO_SPELLINGS = {"yes": "x y s true verdadeiro 1", "no": "n false falso 0"}
# Nothing real is this small in SI, and the solvers' powers of it would underflow.
_SMALLEST = 1e-12


# An input table with this name makes the calculation a test: --table and Import fill it, and its page opens
# on it.
READINGS = "readings"


class CaseOf(NamedTuple):
    """Which of the project's cases a field may name."""

    calculations: tuple[str, ...]
    needed: bool = True  # if not, the answer stands without it, and a missing one is only a warning


class Usual(NamedTuple):
    """The range that real jobs keep to, in the quantity's base unit. Outside it, a slip is likelier."""

    low: float
    high: float
    hint: T | None = None  # what such a value probably is


class Checks(NamedTuple):
    """What a value must satisfy. A declaration gives these as plain arguments."""

    low: float = 0.0  # physical limits, SI
    high: float = math.inf
    positive: bool = False
    usual: Usual | None = None
    excludes: tuple[str, ...] = ()  # fields that cannot be given together with this one
    # Used only while that field has this option, or one of these; None stands for empty.
    only_if: tuple[str, str | tuple[str, ...] | None] | None = None


class Alternative(NamedTuple):
    """One of several ways to give the same thing. A form shows those of one question as a switch."""

    question: T  # "At the inlet I know"
    answer: T  # "the tank's height"; fields with the same answer appear together


class Display(NamedTuple):
    """Where a field stands in a form, or a result in an answer."""

    section: T | None = None  # starts a titled part of the form
    folded: bool = False  # most jobs do without it: a form folds it away, and a table shows it on request
    alternative: Alternative | None = None
    if_empty: T | None = None  # what a drop-down calls no choice
    brief: bool = False  # one of the few results that decide the matter; lists of cases show these too
    up_to: str = ""  # the result that ends a range which this one starts
    range_label: T | None = None  # for that range on one line


FOLDED = Display(folded=True)


@dataclass(frozen=True, eq=False)
class Field:
    label: T
    help: T | None = None
    # One of these says what it holds. With none, it is text.
    quantity: Quantity | None = None
    options: Mapping[str, Words] | None = None
    equipment: type[Any] | None = None
    case: CaseOf | None = None
    row_type: type[Any] | None = None
    sheet: T | None = None  # a table's sheet name

    checks: Checks = Checks()
    headers: Headers = Headers()
    display: Display = Display()
    # How a default is listed beside the answer: in these words, as label and value, or not at all.
    assumed: T | bool = True
    # The field that takes what is written here in that field's terms, such as a ratio in place of a flow.
    also_for: str = ""

    name: str = ""
    default: Any = None
    required: bool = False

    @property
    def flag(self) -> str:
        return self.name.replace("_", "-")

    @property
    def key(self) -> str:
        """The JSON key: the name, then the unit."""
        suffix = self.quantity.suffix if self.quantity else ""
        return f"{self.name}_{suffix}" if suffix else self.name

    @property
    def is_chosen(self) -> bool:
        """Whether its value is picked from a list."""
        return not (self.options is None and self.equipment is None and self.case is None)

    def allows(self, value: float) -> bool:
        if self.quantity is COUNT and value != int(value):
            return False
        if abs(value) < _SMALLEST and (self.checks.positive or value != 0):
            return False
        return at_most(self.checks.low, value) and at_most(value, self.checks.high)

    def is_usual(self, value: float) -> bool:
        usual = self.checks.usual
        if usual is None or self.quantity is None:
            return True
        return within(self.quantity.base.from_si(value), usual.low, usual.high)

    def option(self, text: str) -> str | None:
        """The option that `text` names, in either language."""
        return _option_names(self).get(squash(text))

    def accepts(self) -> T:
        if self.options is not None:
            return T("It accepts: {options}.", options=joined(self.options.values(), ", "))
        if self.case is not None:
            return T("Choose a case of this project.")
        if self.quantity is None:
            return T("Choose one from the catalogue.") if self.equipment else T("It accepts any text.")
        limits = {
            "low": Amount(self.checks.low, self.quantity),
            "high": Amount(self.checks.high, self.quantity),
        }
        if self.quantity is COUNT:
            return T("It accepts a whole number from {low} to {high}.", **limits)
        if self.checks.positive:
            return T("It accepts a number above 0, up to {high}.", **limits)
        return T("It accepts a number from {low} to {high}.", **limits)


@cache
def _option_names(field: Field) -> dict[str, str]:
    spellings = field.headers.options or {}
    return {
        squash(name): key
        for key, label in (field.options or {}).items()
        for name in (key, *in_every_language(label), *spellings.get(key, "").split())
    }


def per_class(function: Function) -> Function:
    """functools.cache, whose own signature does not let mypy pass it a class."""
    return cast(Function, cache(function))


def _declare(label: T, default: Any, **more: Any) -> Any:
    checks = Checks(**{name: more.pop(name) for name in Checks._fields if name in more})
    return dataclasses.field(default=default, metadata={"field": Field(label, checks=checks, **more)})


def number(
    label: T, quantity: Quantity, high: float, low: float = 0, default: Any = MISSING, **more: Any
) -> Any:
    """A numeric input. Limits and default are in the quantity's base unit (kPa, m³/h, mm…)."""
    base = quantity.base
    if isinstance(default, int | float):
        default = quantity.store(default, base)
    return _declare(label, default, quantity=quantity, low=base.to_si(low), high=base.to_si(high), **more)


def positive(label: T, quantity: Quantity, high: float, default: Any = MISSING, **more: Any) -> Any:
    return number(label, quantity, high, default=default, positive=True, **more)


def text(label: T, default: Any = "", **more: Any) -> Any:
    return _declare(label, default, **more)


def choice(label: T, options: Mapping[str, Words], default: Any = MISSING, **more: Any) -> Any:
    return _declare(label, default, options=options, **more)


def yes_no(label: T, **more: Any) -> Any:
    headers = more.pop("headers", Headers())._replace(options=_YES_NO_SPELLINGS)
    return _declare(label, False, options=YES_NO, headers=headers, **more)


def equipment(label: T, kind: type[Any], default: Any = MISSING, **more: Any) -> Any:
    return _declare(label, default, equipment=kind, **more)


def case(label: T, *calculations: str, needed: bool = True, default: Any = None, **more: Any) -> Any:
    """The name of another case, of one of `calculations`. The calculation gets it as a `Named`."""
    return _declare(label, default, case=CaseOf(calculations, needed), **more)


def table(label: T, row_type: type[Any], sheet: T, default: Any = (), **more: Any) -> Any:
    """A table of inputs or results, whose rows are declared by `row_type`."""
    return _declare(label, default, row_type=row_type, sheet=sheet, **more)


def result(label: T, quantity: Quantity | None = None, default: Any = MISSING, **more: Any) -> Any:
    """`brief`, `up_to` and `range_label` are as in Display. With `equipment`, it holds an entry."""
    display = Display(**{name: more.pop(name) for name in Display._fields if name in more})
    return _declare(label, default, quantity=quantity, display=display, **more)


@per_class
def declared(cls: type[Any]) -> Mapping[str, Field]:
    """The declared fields of a dataclass, by name and in order."""
    return {
        item.name: replace(
            item.metadata["field"],
            name=item.name,
            default=None if item.default is MISSING else item.default,
            required=item.default is MISSING,
        )
        for item in dataclasses.fields(cls)
        if "field" in item.metadata
    }


@per_class
def scalars(cls: type[Any]) -> tuple[Field, ...]:
    return tuple(field for field in declared(cls).values() if field.row_type is None)


@per_class
def tables(cls: type[Any]) -> tuple[Field, ...]:
    return tuple(field for field in declared(cls).values() if field.row_type is not None)


def columns(table_field: Field) -> tuple[Field, ...]:
    assert table_field.row_type is not None
    return scalars(table_field.row_type)


class Reworded(str):
    """A result's option that scripts know by its key, and that people see in more exact words."""

    words: T

    @classmethod
    def of(cls, key: str, words: T) -> Reworded:
        option = cls(key)
        option.words = words
        return option


def shown(field: Field, value: Any) -> object:
    """A value of `field` as something that a Style can put into words."""
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, Reworded):
        return value.words
    if field.quantity is not None:
        return Amount(value, field.quantity)
    if not isinstance(value, str | T) and (field.equipment or field.case):
        return value.title if field.equipment else value.name
    return field.options.get(value, value) if field.options else value
