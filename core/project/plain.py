"""Cases and equipment as plain data: the JSON of the commands and the results of `core.api`."""

from typing import Any

from core.calculations.shared.offers import Named
from core.calculations.shared.outcome import Outcome
from core.catalog.built_in import KINDS
from core.catalog.catalog import Catalog
from core.catalog.equipment import Equipment
from core.declaring.fields import Field, declared, scalars
from core.declaring.notices import Notice
from core.declaring.records import REMARK, Record, Unreadable
from core.language.messages import Style, T

Plain = dict[str, Any]


def _plain(item: Field, value: Any, style: Style) -> Any:
    if isinstance(value, float) and item.quantity is not None:
        # Fifteen figures drop only the noise of the change of unit.
        return float(f"{item.quantity.base.from_si(value):z.15g}")
    if item.row_type is not None:
        return [
            _entered(item.row_type, row, style) if isinstance(row, Record) else _fields(row, style)
            for row in value
        ]
    if isinstance(value, Equipment | Named):
        return value.name
    if isinstance(value, Unreadable):
        return value.text
    return style.text(value) if isinstance(value, T) else value


def _fields(instance: Any, style: Style) -> Plain:
    return {
        item.key: _plain(item, getattr(instance, name), style)
        for name, item in declared(type(instance)).items()
    }


def _entered(cls: type[Any], record: Record, style: Style) -> Plain:
    given = {**record.values, **record.tables}
    return {
        item.key: _plain(item, given[name], style) for name, item in declared(cls).items() if name in given
    }


def _inputs(outcome: Outcome, style: Style) -> Plain:
    declaration, record = outcome.calculation.inputs, outcome.record
    if outcome.results is None:
        return _entered(declaration, record, style)
    named = {item.key: record.text(item.name) for item in scalars(declaration) if item.case}
    return {**_fields(outcome.inputs, style), **named}


def _plain_warning(warning: Notice, style: Style) -> Plain:
    return {
        "code": warning.code,
        "level": warning.level.key,
        "message": style.text(warning.message),
        "remedy": style.text(warning.remedy) or None,
        "yearly_worth": float(warning.worth.yearly) if warning.worth else None,
    }


def plain_case(outcome: Outcome, style: Style) -> Plain:
    results, record = outcome.results, outcome.record
    return {
        "calculation": outcome.calculation.name,
        "name": record.name,
        "inputs": _inputs(outcome, style),
        "own_columns": {
            header: cell if isinstance(cell, str | int | float) else str(cell)
            for header, cell in record.own.items()
        },
        "status": outcome.status.key,
        "answer": style.text(outcome.answer) or None,
        "results": {} if results is None else _fields(results, style),
        "notes": [] if results is None else [style.text(note) for note in results.notes],
        "warnings": [_plain_warning(warning, style) for warning in outcome.warnings],
        "assumptions": [
            {"field": name, "message": style.text(message)} for name, message in outcome.assumptions
        ],
        "remark": record.text(REMARK.name),
        "error": style.text(outcome.problem) or None,
        "error_field": (outcome.error.field or outcome.error.table or None) if outcome.error else None,
    }


def plain_catalog(catalog: Catalog, style: Style) -> list[Plain]:
    return [
        {
            "kind": kind.KIND,
            "id": entry.name,
            "title": style.text(entry.title),
            "built_in": entry.is_built_in,
            "standing": entry.standing,
            "tested": style.text(entry.tested()),
            **_fields(entry, style),
        }
        for kind in KINDS
        for entry in catalog.entries(kind)
    ]
