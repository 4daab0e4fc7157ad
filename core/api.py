"""Levada's public Python functions. They take and return what the commands do: see docs/python.md."""

from os import PathLike
from pathlib import Path
from typing import Any

from core.calculations.registry import CALCULATIONS as _CALCULATIONS
from core.calculations.shared.evaluator import Evaluator as _Evaluator
from core.catalog.catalog import Catalog as _Catalog
from core.catalog.store import load_own as _load_own
from core.declaring.records import record_of as _record_of
from core.language.messages import LANGUAGES as _LANGUAGES
from core.language.messages import Refusal as _Refusal
from core.language.messages import Style as _Style
from core.project.plain import plain_case as _plain_case
from core.project.plain import plain_catalog as _plain_catalog
from core.project.project import Project as _Project
from core.project.workbook.opening import open_project as _open_project

__all__ = ["LevadaError", "calculate", "catalog", "recalculate"]


class LevadaError(Exception):
    """A call or a file that cannot be used. Bad input to a case is reported in its "error" instead."""


def _style(language: str) -> _Style:
    if language not in _LANGUAGES:
        raise LevadaError(f"Unknown language {language!r}. Use one of: {', '.join(_LANGUAGES)}.")
    return _Style(language)


def calculate(
    calculation: str, /, *, language: str = "en", project: str | PathLike[str] | None = None, **fields: Any
) -> dict[str, Any]:
    """One case. A number is in the unit of the command's bare numbers; a string may carry its own.

    The case may name the cases and the equipment of the workbook `project`, which is not changed.

    >>> case = calculate("regulator", model="senninger-psr2-10", inlet="3 bar", flow=1.5)
    >>> round(case["results"]["outlet_kpa"], 2)
    76.02
    """
    style = _style(language)
    if calculation not in _CALCULATIONS:
        raise LevadaError(f"Unknown calculation {calculation!r}. Use one of: {', '.join(_CALCULATIONS)}.")
    chosen = _CALCULATIONS[calculation]
    try:
        given = _Project()
        for flag, name in chosen.source_tables.items():
            sources = fields.pop(flag, None) or ()
            given = given.with_cases(name, (_record_of(_CALCULATIONS[name].inputs, **s) for s in sources))
        given = given.with_cases(calculation, [_record_of(chosen.inputs, **fields)])
        if project is not None:
            given = given.drawing_on(_open_project(Path(project)).project, calculation)
        return _plain_case(next(given.outcomes(_Evaluator(given.catalog(_load_own())), calculation)), style)
    except _Refusal as refusal:
        raise LevadaError(style.text(refusal.message)) from None


def recalculate(workbook: str | PathLike[str], /, *, language: str = "en") -> list[dict[str, Any]]:
    """Every case of a project, as `calculate` gives it. The file is not changed."""
    style = _style(language)
    try:
        project = _open_project(Path(workbook)).project
        outcomes = project.outcomes(_Evaluator(project.catalog(_load_own())))
        return [_plain_case(outcome, style) for outcome in outcomes]
    except _Refusal as refusal:
        raise LevadaError(style.text(refusal.message)) from None


def catalog(*, language: str = "en") -> list[dict[str, Any]]:
    """The built-in equipment and the user's own."""
    style = _style(language)
    try:
        return _plain_catalog(_Catalog(_load_own()), style)
    except _Refusal as refusal:
        raise LevadaError(style.text(refusal.message)) from None
