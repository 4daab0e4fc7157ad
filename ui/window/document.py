"""The open project, with its history, the user's catalogue and the style that it is shown in."""

from collections import deque
from collections.abc import Iterable, Mapping
from dataclasses import replace

from PyQt6.QtCore import QObject, pyqtSignal

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.evaluator import Evaluator
from core.catalog.catalog import Catalog, OwnEquipment, without
from core.catalog.store import add_own, load_own, save_own
from core.declaring.records import Record
from core.language.messages import Style
from core.project.example import adopted
from core.project.project import Project
from ui.settings import Settings
from ui.window.outcomes import Outcomes

UNDO_STEPS = 200


def _names(project: Project, calculation: str) -> list[str]:
    return [case.name for case in project.cases.get(calculation, ())]


class Document(QObject):
    changed = pyqtSignal()
    equipment_changed = pyqtSignal()
    units_changed = pyqtSignal()
    stepped = pyqtSignal(str, object)  # the calculation that an undo or redo changed, and its cases before
    # A kind of equipment to add, the words typed for it, and a function that takes the new entry's ID.
    equipment_wanted = pyqtSignal(object, str, object)
    test_kept = pyqtSignal(str, str)  # the kind and ID under which a bench test went into the catalogue
    announced = pyqtSignal(object)  # a message for the status bar

    def __init__(self, settings: Settings, language: str | None = None) -> None:
        super().__init__()
        self.settings = settings
        self.style = Style(language or settings.style.language, settings.style.units)
        self.own: OwnEquipment = {}
        self.project = Project()
        self.saved: Project | None = self.project
        self.outcomes = Outcomes()
        self._past: deque[Project] = deque(maxlen=UNDO_STEPS)
        self._future: list[Project] = []
        self._typing: object = None

    def text(self, words: object) -> str:
        return self.style.text(words)

    @property
    def is_modified(self) -> bool:
        return self.project is not self.saved

    def cases(self, calculation: str) -> tuple[Record, ...]:
        return self.project.cases.get(calculation, ())

    @property
    def catalog(self) -> Catalog:
        return self.outcomes.catalog

    def for_another_thread(self) -> Evaluator:
        return self.project.lead(Evaluator(Catalog(self.catalog.own)))

    def edit(self, project: Project, typing: object = None) -> None:
        """Edits in a row with the same `typing` key are undone together."""
        if typing is None or typing != self._typing:
            self._past.append(self.project)
        self._future.clear()
        self._show(
            project if project.details is self.project.details else adopted(self.project, project), typing
        )

    def set_cases(self, calculation: str, cases: Iterable[Record], typing: object = None) -> None:
        # A name being typed passes through others, so references follow from where the typing began.
        start = self._past[-1] if typing is not None and typing == self._typing else self.project
        self.edit(start.with_edited_cases(calculation, cases), typing)

    def load(self, project: Project, is_saved: bool = True) -> None:
        self._past.clear()
        self._future.clear()
        self.saved = project if is_saved else None
        self._show(project)

    def mark_saved(self, project: Project | None) -> None:
        self.saved = project
        self._show(self.project)

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def undo(self) -> None:
        if self._past:
            self._future.append(self.project)
            self._step(self._past.pop())

    def redo(self) -> None:
        if self._future:
            self._past.append(self.project)
            self._step(self._future.pop())

    def _step(self, project: Project) -> None:
        before = self.project
        self._show(project)
        changed = [name for name in CALCULATIONS if project.cases.get(name) is not before.cases.get(name)]
        # A rename also changes the cases that follow it, and the renamed one is the one to show.
        if len(changed) > 1:
            changed.sort(key=lambda name: _names(project, name) == _names(before, name))
        if changed:
            self.stepped.emit(changed[0], before.cases.get(changed[0], ()))

    def _show(self, project: Project, typing: object = None) -> None:
        other_equipment = project.equipment is not self.project.equipment
        self.project, self._typing = project, typing
        self.outcomes.follow(project)
        if other_equipment:
            self.set_own(self.own)
        self.changed.emit()

    def set_own(self, own: OwnEquipment) -> None:
        self.own = own
        self.outcomes.use(self.project.catalog(own))
        self.equipment_changed.emit()

    def keep_equipment(self, entries: OwnEquipment) -> None:
        """Stores entries in the user's catalogue, and lets them serve this project too. Raises Refusal."""
        used = self.project.embedding(self.catalog).equipment
        self.set_own(add_own(entries))
        self.drop_embedded((kind, record.name) for kind, records in entries.items() for record in records)
        if self.project.embedding(self.catalog).equipment != used:
            # The answers have changed, so the file no longer holds them.
            self.mark_saved(None)

    def drop_embedded(self, entries: Iterable[tuple[str, str]]) -> None:
        embedded = self.project.equipment
        for kind, name in entries:
            embedded = without(embedded, kind, name)
        if embedded != self.project.equipment:
            self.edit(replace(self.project, equipment=embedded))

    def delete_equipment(self, kind: str, name: str) -> None:
        """Cases that use the entry keep a copy of it in the project. Raises Refusal."""
        kept = self.project.embedding(self.catalog, ranked=False)
        own = without(load_own(), kind, name)
        save_own(own)
        if kept.equipment != self.project.equipment:
            self.edit(kept)
        self.set_own(own)

    def set_units(self, units: Mapping[str, str]) -> None:
        self.style = Style(self.style.language, dict(units))
        self.settings.units = dict(units)
        self.settings.save()
        self.units_changed.emit()

    def set_language(self, language: str) -> None:
        self.style = Style(language, self.style.units)
        self.settings.language = language
        self.settings.save()
