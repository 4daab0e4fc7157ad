"""Above a page's form: which case is on show, and the way to the others and to a new one."""

from collections.abc import Callable
from functools import partial

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QToolButton, QWidget

from core.language.messages import T
from ui.window.document import Document
from ui.window.parts import look
from ui.window.parts.widgets import Label, button, row_of, show_if, tip


class CaseBar(QWidget):
    def __init__(
        self,
        document: Document,
        add: Callable[[], None],
        adopt: Callable[[], None],
        step: Callable[[int], None],
    ) -> None:
        super().__init__()
        self.document = document
        self.place = Label(bold=True)
        self.place.setMinimumWidth(1)
        self.arrows: dict[int, QToolButton] = {}
        for by, arrow, label in (
            (-1, Qt.ArrowType.LeftArrow, T("Previous case")),
            (1, Qt.ArrowType.RightArrow, T("Next case")),
        ):
            made = self.arrows[by] = QToolButton()
            made.setArrowType(arrow)
            made.setAutoRaise(True)
            made.setAccessibleName(document.text(label))
            made.setToolTip(tip(document.text(label)))
            made.pressed.connect(partial(step, by))
        new = button(document.text(T("New case")), add, "add")
        new.setToolTip(tip(document.text(T("To start from this case, duplicate it (Ctrl+Shift+D)."))))
        self.adopt = button(document.text(T("Start from the example")), adopt, "from-example")
        self.adopt.setToolTip(tip(document.text(T("Makes it a case, which is marked until you confirm it."))))
        layout = row_of(self.place, *self.arrows.values(), None, self.adopt, new)
        layout.setContentsMargins(6, 0, 6, 0)
        self.setLayout(layout)

    def show_place(self, row: int, count: int, is_from_example: bool) -> None:
        words = T("Case {number} of {count}", number=row + 1, count=count) if count else T("Example")
        if count and is_from_example:
            words = T("{case}, from the example", case=words)
        self.place.setText(self.document.text(words))
        self.place.set_look(look.boxed(look.EXAMPLE) if is_from_example else "")
        show_if(self.adopt, not count)
        for by, arrow in self.arrows.items():
            show_if(arrow, count > 1)
            arrow.setEnabled(0 <= row + by < count)
