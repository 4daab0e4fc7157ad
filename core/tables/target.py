"""What a table is read as, and what the user has said about it beforehand."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from core.declaring.fields import READINGS, Field, columns, declared, scalars
from core.declaring.headers import OF_CASE
from core.declaring.records import NAME, REMARK, Value
from core.language.messages import Refusal, T
from core.language.words import fold
from core.storage import FileError

NOTE = ""  # the meaning of a header that is only a note


def is_needed(item: Field) -> bool:
    """Whether a table can hardly do without it."""
    return item.required or bool(item.headers.expected)


def header_key(header: str) -> str:
    """
    >>> header_key("Desnível  (%):"), header_key("[C]")
    ('desnivel %', 'c')
    """
    return " ".join(re.findall(r"\w+|%", fold(header)))


def header_keys(header: str) -> tuple[str, str]:
    """A header may be named with its unit or without."""
    return header_key(header), header_key(re.sub(r"[(\[].*?[)\]]", " ", header))


@dataclass(frozen=True, eq=False)
class UserAnswers:
    meanings: Mapping[str, str] = field(default_factory=dict)  # a field's name or NOTE, by header_key
    given: Mapping[str, Value] = field(default_factory=dict)  # values that come from outside the table
    find: Callable[[Any, str], object] | None = None  # equipment by its kind and name; raises Refusal
    in_units: frozenset[str] = frozenset()  # the fields whose unit they have given
    skipped_rows: frozenset[int] = frozenset()

    def in_catalog(self, item: Field, text: str) -> bool:
        try:
            return bool(self.find(item.equipment, text)) if self.find and item.equipment else item.required
        except Refusal:
            return False

    def is_note(self, label: str) -> bool:
        return self.meaning(label) == NOTE

    def meaning(self, header: str) -> str | None:
        keys = header_keys(header) if self.meanings else ()
        return next((self.meanings[key] for key in keys if key in self.meanings), None)


@dataclass(frozen=True)
class Target:
    """Cases, or the rows of one input table."""

    fields: tuple[Field, ...]
    table: Field | None = None
    inputs: type[Any] | None = None  # the declaration of the case, or of the case that owns the table
    own: bool = False  # a sheet that Levada wrote, whose rows are taken as they stand
    told: UserAnswers = UserAnswers()

    @classmethod
    def cases(cls, inputs: type[Any], own: bool = False) -> Target:
        fields = scalars(inputs)
        named = any(item.name == NAME.name for item in fields)
        return cls(fields if named else (NAME, *fields, REMARK), None, inputs, own)

    @classmethod
    def rows(cls, table: Field, *before: Field, inputs: type[Any] | None = None, own: bool = False) -> Target:
        return cls((*before, *columns(table)), table, inputs, own)

    @property
    def is_literal(self) -> bool:
        """Whether nothing is to be inferred from the table's arrangement."""
        return self.own or self.inputs is None

    @property
    def is_readings(self) -> bool:
        return self.table is not None and self.table.name == READINGS

    @cached_property
    def row_fields(self) -> tuple[Field, ...]:
        return columns(self.table) if self.table else ()

    @cached_property
    def case_fields(self) -> tuple[Field, ...]:
        return scalars(self.inputs) if self.inputs else ()

    @cached_property
    def measures(self) -> tuple[Field, ...]:
        return tuple(item for item in self.row_fields if item.headers.measured and self.is_readings)

    @cached_property
    def identifiers(self) -> tuple[Field, ...]:
        return tuple(item for item in self.row_fields if item.headers.identifies)

    @property
    def repeats(self) -> bool:
        """Whether columns of readings may stand side by side."""
        return bool(self.measures)

    @cached_property
    def _by_name(self) -> dict[str, Field]:
        of_case = {name: item for item in self.case_fields for name in (item.name, OF_CASE + item.name)}
        return of_case | {item.name: item for item in self.fields}

    def has(self, name: str) -> bool:
        return name in self._by_name

    def field(self, name: str) -> Field:
        """By the name that a map gives it. Raises FileError."""
        if name not in self._by_name:
            names = ", ".join(item.name for item in self.fields)
            raise FileError(T("There is no field “{name}”. The fields are: {names}.", name=name, names=names))
        return self._by_name[name]

    def ruled_out_by(self, given: Collection[str]) -> set[str]:
        """The fields that cannot stand together with these."""
        fields = (*self.fields, *(declared(self.inputs).values() if self.inputs else ()))
        excluded = {name for item in fields if item.name in given for name in item.checks.excludes}
        return excluded | {
            item.name for item in fields if any(name in given for name in item.checks.excludes)
        }

    def name_of(self, item: Field) -> str:
        """In a map. A field of the case may have the name of a column, as a pivot's elevation has."""
        is_twin = not self.is_readings and item in self.case_fields and self.field(item.name) is not item
        return OF_CASE + item.name if is_twin else item.name

    def path(self, item: Field) -> str:
        """How a doubt names the field."""
        return f"{self.table.name}.{item.name}" if self.table and item in self.row_fields else item.name
