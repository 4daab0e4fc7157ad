"""A list that drops down from a field or a cell, and filters as the user types."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from PyQt6.QtCore import QCoreApplication, QEvent, QModelIndex, QObject, QRect, QSize, Qt
from PyQt6.QtGui import QKeyEvent, QPainter, QPalette
from PyQt6.QtWidgets import (
    QFrame,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QVBoxLayout,
    QWidget,
)

from core.catalog.equipment import Equipment
from core.catalog.matching import filtered
from core.declaring.fields import Field
from core.language.messages import Refusal, T, joined
from core.language.words import fold
from ui.window.document import Document
from ui.window.parts.widgets import button, row_of, show_if, tip

_Key = Qt.Key
_DETAIL = Qt.ItemDataRole.UserRole
_LIST_KEYS = (_Key.Key_Up, _Key.Key_Down, _Key.Key_PageUp, _Key.Key_PageDown)
_TAKING_KEYS = (_Key.Key_Return, _Key.Key_Enter, _Key.Key_Tab, _Key.Key_Backtab)
# It gets the value chosen, and the key that chose it, if one did.
Take = Callable[[object, QKeyEvent | None], None]


class Choice(NamedTuple):
    label: str
    value: object
    detail: str = ""


class _TwoLines(QStyledItemDelegate):
    """The title, and under it the standing and the range."""

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex) -> QSize:
        return QSize(100, option.fontMetrics.height() * (2 if index.data(_DETAIL) else 1) + 8)

    def paint(self, painter: QPainter | None, option: QStyleOptionViewItem, index: QModelIndex) -> None:
        if painter is None:
            return
        chosen, roles = bool(option.state & QStyle.StateFlag.State_Selected), QPalette.ColorRole
        painter.save()
        if chosen:
            painter.fillRect(option.rect, option.palette.highlight())
        painter.setPen(option.palette.color(roles.HighlightedText if chosen else roles.Text))
        line = option.rect.adjusted(6, 4, -6, 0)
        for text, opacity in ((index.data(), 1.0), (index.data(_DETAIL) or "", 0.72)):
            painter.setOpacity(opacity)
            painter.drawText(
                line, 0, option.fontMetrics.elidedText(text, Qt.TextElideMode.ElideRight, line.width())
            )
            line.translate(0, option.fontMetrics.height())
        painter.restore()


def _equipment(document: Document, kind: type[Equipment], typed: str) -> list[Choice]:
    """Recent choices come first. The user may also type what no entry has, such as a pipe's measures."""
    recent, text = document.settings.recent_of(kind.KIND), document.text
    entries = sorted(
        document.catalog.entries(kind),
        key=lambda entry: recent.index(entry.name) if entry.name in recent else len(recent),
    )
    listed = filtered(entries, typed, document.style)
    if typed:
        with suppress(Refusal):
            named = document.catalog.find(kind, typed)
            listed = [named, *(entry for entry in listed if entry is not named)]
    return [
        Choice(
            text(entry.title),
            entry.name,
            text(joined(filter(None, (entry.tested(), entry.standing_in_words)), " · ")),
        )
        for entry in listed
    ]


def _matching(item: Field, choices: Sequence[Choice], typed: str) -> list[Choice]:
    """The options or cases that `typed` may mean, the closest first."""
    wanted, option = fold(typed), item.option(typed)
    exact = [each for each in choices if fold(each.label) == wanted or (option and each.value == option)]
    holding = [each for each in choices if each.value is not None and wanted in fold(each.label)]
    holding.sort(key=lambda each: not fold(each.label).startswith(wanted))
    found = list(dict.fromkeys((*exact, *holding)))
    if item.case and not exact:
        # A case may be named before it is made, and "Block 1" must not become "Block 12" meanwhile.
        found.insert(0 if typed[-1].isdigit() else len(found), Choice(typed, typed))
    return found


class ChoiceList(QFrame):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent, Qt.WindowType.Popup)
        self.document, self._owner = document, parent
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.search, self.found = QLineEdit(), QListWidget()
        self.new = button(document.text(T("New…")), self._make_new, "new-entry")
        self.new.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.new.setToolTip(tip(document.text(T("Add one to your catalogue (Ctrl+N)."))))
        self.search.setAccessibleName(document.text(T("Search")))
        self.search.installEventFilter(self)
        self.search.textChanged.connect(self._list)
        self.found.setItemDelegate(_TwoLines(self.found))
        self.found.setFocusProxy(self.search)
        self.found.itemClicked.connect(lambda: self._choose(None))
        self._listed: list[Choice] = []
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 4, 4, 4)
        layout.addLayout(row_of(self.search, self.new))
        layout.addWidget(self.found)

    def open(
        self,
        under: QRect,
        item: Field,
        choices: Sequence[tuple[str, object]],
        current: object,
        take: Take,
        typed: str = "",
    ) -> None:
        """`under` is the field or cell on the screen. For equipment, the catalogue adds to `choices`."""
        self._item, self._current, self._take = item, current, take
        self._choices = [Choice(*each) for each in choices]
        kind, metrics = item.equipment, self.fontMetrics()
        self.search.setPlaceholderText(self.document.text(kind.SEARCH_HINT if kind else T("Search")))
        self.found.setAccessibleName(self.document.text(item.label))
        show_if(self.new, kind is not None)
        self.search.setText(typed)
        self._list()
        lines = 23 if kind else min(5 + 2 * len(choices), 23)
        width = metrics.averageCharWidth() * (104 if kind else 40)
        self.resize(max(under.width(), width), metrics.height() * lines)
        corner = under.bottomLeft()
        if screen := self.screen():
            room = screen.availableGeometry()
            corner.setX(max(room.left(), min(corner.x(), room.right() - self.width())))
            if corner.y() + self.height() > room.bottom():
                corner.setY(max(room.top(), under.top() - self.height()))
        self.move(corner)
        self.show()
        self.search.setFocus()

    def _choices_for(self, typed: str) -> list[Choice]:
        if self._item.equipment is None:
            return _matching(self._item, self._choices, typed) if typed else self._choices
        entries = _equipment(self.document, self._item.equipment, typed)
        # What the field holds may be no entry: nothing at all, or a pipe given by its measures.
        names = {entry.value for entry in entries}
        return entries if typed else [*(each for each in self._choices if each.value not in names), *entries]

    def _list(self) -> None:
        typed = self.search.text().strip()
        # What matches nothing is kept as it was typed, and the page then says what is wrong with it.
        self._listed = self._choices_for(typed) or [
            Choice(typed, typed or None, self.document.text(T("Nothing found")))
        ]
        self.found.clear()
        for label, _, detail in self._listed:
            line = QListWidgetItem(label, self.found)
            line.setData(_DETAIL, detail)
            line.setData(Qt.ItemDataRole.AccessibleDescriptionRole, detail)
            line.setToolTip(tip(detail) if len(detail) > 70 else "")
        values = [each.value for each in self._listed]
        self.found.setCurrentRow(values.index(self._current) if not typed and self._current in values else 0)

    def _choose(self, key: QKeyEvent | None) -> None:
        value = self._listed[max(self.found.currentRow(), 0)].value
        if self._item.equipment and isinstance(value, str):
            self.document.settings.remember_choice(self._item.equipment.KIND, value)
        self.hide()
        self._take(value, key)

    def _make_new(self) -> None:
        if kind := self._item.equipment:
            take = self._take
            self.hide()
            self.document.equipment_wanted.emit(
                kind, self.search.text().strip(), lambda name: take(name, None)
            )

    def eventFilter(self, a0: QObject | None, a1: QEvent | None) -> bool:
        if not isinstance(a1, QKeyEvent):
            return False
        if self.isHidden():
            # Keys that were typed ahead still come here, maybe before the window is active again.
            target = (self._owner.window() or self._owner).focusWidget()
            if a1.type() == QEvent.Type.KeyPress and target not in (None, self.search):
                QCoreApplication.sendEvent(target, a1)
            return True
        is_new = a1.key() == _Key.Key_N and a1.modifiers() == Qt.KeyboardModifier.ControlModifier
        if a1.type() == QEvent.Type.ShortcutOverride:
            # The window's shortcuts must not change the project under an open list.
            a1.accept()
            return True
        if a1.type() != QEvent.Type.KeyPress:
            return False
        if a1.key() in _LIST_KEYS:
            QCoreApplication.sendEvent(self.found, a1)
        elif a1.key() in _TAKING_KEYS:
            self._choose(a1)
        elif a1.key() == _Key.Key_Escape:
            self.hide()
        elif is_new:
            self._make_new()
        else:
            return False
        return True
