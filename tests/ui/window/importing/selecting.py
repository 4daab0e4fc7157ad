"""A user in the Import dialog, who drags the mouse over cells and says what they are."""

from PyQt6.QtCore import QPoint, Qt
from PyQt6.QtGui import QMouseEvent
from PyQt6.QtTest import QTest
from PyQt6.QtWidgets import QApplication

from core.language.messages import T
from core.tables.maps.areas import Area, parse_areas
from ui.window.importing.drafting.statements import Taking, taking_of
from ui.window.importing.uses import offered_fields

LEFT = Qt.MouseButton.LeftButton
NO_KEY, CTRL = Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ControlModifier
SHIFT = Qt.KeyboardModifier.ShiftModifier


class Importer:
    def __init__(self, user, dialog):
        self.user, self.dialog = user, dialog
        self.selections = 0  # of cells, however many parts each has
        self.entries = 0  # units, options and values that were chosen or typed

    @property
    def view(self):
        return self.dialog.sheets.view

    @property
    def reading(self):
        """Once it is ready, with its answers."""

        def is_ready():
            reading = self.dialog.reading
            return reading is not None and len(reading.outcomes) == len(reading.answered)

        if not is_ready():
            self.user.qtbot.waitUntil(is_ready, timeout=20_000)
        return self.dialog.reading

    @property
    def checks(self):
        assert self.reading
        return [self.dialog.checks.item(at).text() for at in range(self.dialog.checks.count())]

    def cells(self, name):
        """Those that a field is shown to have, without their sheet."""
        row = self.dialog.legend.rows.get(name)
        return ",".join(str(area._replace(sheet="")) for area in row.use.areas) if row else ""

    def _point(self, row, column):
        view = self.view
        view.scrollTo(view.model().index(row, column))
        bottom = view.rowViewportPosition(row) + view.rowHeight(row)
        return QPoint(view.columnViewportPosition(column) + 6, bottom - 6)

    def select(self, written):
        self.selections += 1
        for count, area in enumerate(parse_areas(written)):
            if area.sheet:
                self.dialog.sheets.turn_to(area.sheet)
            QApplication.processEvents()
            viewport, held = self.view.viewport(), CTRL if count else NO_KEY
            QTest.mousePress(viewport, LEFT, held, self._point(area.top, area.left))
            end = self._point(area.bottom, area.right)
            drag(viewport, end, held)
            QTest.mouseRelease(viewport, LEFT, held, end)
        return self

    def click_header(self, header, section, held=NO_KEY):
        middle = header.sectionViewportPosition(section) + header.sectionSize(section) // 2
        is_across = header.orientation() == Qt.Orientation.Horizontal
        QTest.mouseClick(header.viewport(), LEFT, held, QPoint(middle, 8) if is_across else QPoint(8, middle))
        return self

    def _choose_field(self, chooser, name):
        chooser.showPopup()
        chooser.choices.search.setText(
            self.user.document.text(offered_fields(self.dialog.draft.target)[name])
        )
        QTest.keyClick(chooser.choices.search, Qt.Key.Key_Return)

    def say(self, name, unit="", how=None):
        """What the selected cells are."""
        self._choose_field(self.dialog.sheets.bar.meaning, name)
        if how and taking_of(self.dialog.draft, name) is not how:
            self.entries += 1
            self.user.choose(self.dialog.sheets.bar.taking, self.user.document.text(how.value))
        return self.set_unit(name, unit)

    def set_unit(self, name, unit):
        combo = self.dialog.legend.rows[name].unit
        if unit and combo.value != unit and not combo.isHidden():
            self.entries += 1
            self.user.choose(combo, unit)
        return self

    def type(self, name, text, unit=""):
        self.entries += 1
        if name not in self.dialog.legend.rows:
            self._choose_field(self.dialog.fields.add_value, name)
        editor = self.dialog.legend.rows[name].editor
        if hasattr(editor, "activated"):
            self.user.choose(editor, text)
        else:
            editor.setText(text)
            QTest.keyClick(editor, Qt.Key.Key_Return)
        return self.set_unit(name, unit)

    def name(self, written, meant):
        self.entries += 1
        (chooser,) = [
            each for (_, text), each in self.dialog.fields.names.choosers.items() if text == written
        ]
        self.user.choose(chooser, meant)

    def follow(self, step):
        """Takes one step of a script, unless the dialog already shows it so.

        B6:E9=volume mL            these cells are the field, in this unit
        C5:E9=measured mca MEAN    and are taken in this way
        '5=spacing m               a typed value
        ?Senninger dez=PSR-2-10    what a word means
        -A16:A17                   these rows are left out
        -pressure                  this field is not used
        """
        rows, sheet = self.dialog.legend.rows, self.dialog.draft.sheet
        if step[0] == "-" and step[1].islower():
            if step[1:] in rows and rows[step[1:]].use.sources:
                self.entries += 1
                self.user.press(f"remove-{step[1:]}", self.dialog)
        elif step[0] == "-":
            wanted = {row for area in parse_areas(step[1:]) for row in area.rows}
            read = {row for shape in self.dialog.draft.shapes for row in shape.rows}
            if wanted & read - self.dialog.draft.skipped.rows:
                self.select(step[1:]).user.press("skip", self.dialog)
        elif step[0] == "?":
            written, meant = step[1:].rsplit("=", 1)
            if any(text == written for _, text in self.dialog.fields.names.choosers):
                self.name(written, meant)
        else:
            cells, said = step.rsplit("=", 1)
            name, *more = said.split()
            how = Taking[more.pop()] if more and more[-1] in Taking.__members__ else None
            unit, sources = "".join(more), rows[name].use.sources if name in rows else ()
            if cells[0] == "'":
                if not sources:
                    self.type(name, cells[1:], unit)
            elif sources and self._shows(
                name, [a._replace(sheet=a.sheet or sheet) for a in parse_areas(cells)], how
            ):
                self.set_unit(name, unit)
            else:
                self.select(cells if "!" in cells else f"'{sheet}'!{cells}").say(name, unit, how)

    def _shows(self, name, areas: list[Area], how):
        draft = self.dialog.draft

        def filled(ranges):
            spots = {
                (each.sheet, *spot) for each in ranges for *spot, _ in draft.grid_of(each).within(*each[:4])
            }
            return {(sheet, row, column) for sheet, row, column in spots if row not in draft.skipped.rows}

        use = self.dialog.legend.rows[name].use
        return filled(use.places) == filled(areas) and (how is None or taking_of(draft, name) is how)

    def confirm(self):
        assert self.reading.can_be_imported, self.checks
        yes = self.user.document.text(T("Yes, it is"))
        self.user.expect(*(yes for use in self.dialog.fields.uses if use.guessed_from))
        self.user.press("confirm-import", self.dialog)


def drag(widget, point, held):
    """QTest's own move holds no key."""
    at, kind = point.toPointF(), QMouseEvent.Type.MouseMove
    QApplication.sendEvent(
        widget, QMouseEvent(kind, at, widget.mapToGlobal(at), Qt.MouseButton.NoButton, LEFT, held)
    )


def importing(user, path, work, table=""):
    """Imports a file into the page on show. `work` gets the Importer, and says what the cells are."""
    found = []

    def handle(dialog):
        found.append(Importer(user, dialog))
        work(found[0])
        if dialog.isVisible():
            found[0].confirm()

    user.expect(handle)
    user.files.append(path)
    user.table(table)
    user.press(f"import-{table}" if table else "import")
    if user.failures:
        raise user.failures.pop()
    return found[0]
