"""What to tell the user about the cases that a command's own cases name."""

from pathlib import Path

from core.language.messages import T, joined
from core.project.project import Project

_MOST_NAMES = 20


def overridden(source: Project, given: Project, calculation: str, path: Path) -> list[T]:
    """The project's cases that give way to those in the command's tables, such as --blocks."""
    return [
        T("“{name}” is taken from the command's table, and not from “{file}”.", name=name, file=path.name)
        for name in source.replaced_by(given.with_cases(calculation, ()))
    ]


def hints(project: Project, calculation: str, path: Path | None) -> list[T]:
    """What could be named, for each field that names a case which is not there."""
    found = []
    for item in project.unmatched(calculation):
        if names := [f"“{name}”" for name in project.names_for(item)[:_MOST_NAMES]]:
            found.append(T("“{field}” can name: {names}.", field=item.label, names=joined(names, ", ")))
        elif path:
            found.append(T("“{file}” has no case that “{field}” can name.", file=path.name, field=item.label))
        else:
            found.append(
                T("To name a project's case in “{field}”, add --project BOOK.xlsx.", field=item.label)
            )
    return found
