"""Writing one sheet row by row, with Levada's looks. Text stays text, whatever it starts with."""

import io
import math
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from core.declaring.records import Unreadable, column_letter
from core.language.messages import Style, T
from core.project.workbook.formula_syntax import CHANGED, Formula, literal, on_sheet, statuses
from core.project.workbook.looks import INPUT_TEXT, TITLE, Link, Look, Styled
from core.project.workbook.manifest import Fingerprint, Manifest
from core.project.workbook.xlsx.rows import LONGEST_TEXT, Rows, escaped, marked_up, pack
from core.storage import FileError
from core.tables.formats.grid import MOST_CELLS, MOST_ROWS, Cell

SPARE_ROWS = 500  # below a table, where drop-down lists and checks still reach
MOST_COLUMNS = 16_384
_LINE = 15  # points
_PAGE_WIDTH = 140  # of landscape A4, in the characters that column widths count
_PAGE_HEIGHT = 650  # in points of a sheet that prints at the least scale
_LEAST_PRINT_SCALE = 75


class Book:
    """An XlsxWriter workbook, and what its sheets share."""

    def __init__(self, style: Style) -> None:
        self._frame = io.BytesIO()
        self.workbook: Any = Workbook(self._frame, {"in_memory": True})
        self.workbook.set_properties({"author": "Levada"})
        self.style, self.manifest = style, Manifest(style=style)
        self.sheets: list[Sheet] = []
        self.files = ExitStack()
        self.cell_count = 0
        self.styles: dict[Look, int] = {}
        self._formats: list[Any] = []
        # XlsxWriter numbers the styles of columns before those of cells.
        self.text_column = self._formats[self.add_style(INPUT_TEXT) - 1]
        # Struck through as well, for those who cannot tell the grey.
        self.stale = self.workbook.add_format({"font_color": "#8A8F94", "font_strikeout": True})
        self.alert = self.workbook.add_format({"font_color": "#7A3E00", "bg_color": "#FFE699", "bold": True})

    def add_style(self, look: Look) -> int:
        properties = {
            "num_format": look.number_format,
            "font_size": look.size,
            "font_color": f"#{look.colour}",
            "bold": look.bold,
            "underline": int(look.underline),
            "text_wrap": look.wrap,
            "valign": "vcenter" if look.header or look.boxed else "top",
        }
        if look.header:
            properties["align"] = "center"
        if look.indent:
            properties |= {"align": "left", "indent": look.indent}
        if look.boxed:
            properties |= {"border": 1, "border_color": "#8A8F94"}
        if look.fill:
            properties |= {"bg_color": f"#{look.fill}", "right": 1, "bottom": 1}
            properties |= {"right_color": "#FFFFFF", "bottom_color": "#FFFFFF"}
        self._formats.append(self.workbook.add_format(properties))
        return self.styles.setdefault(look, len(self._formats))

    def save(self, path: Path) -> None:
        for column, each in enumerate(self._formats):
            self.sheets[0].worksheet.write_blank(0, column, None, each)
        try:
            self.workbook.close()
        except FileCreateError as error:
            raise error.args[0] from None
        pack(self._frame, [sheet.rows for sheet in self.sheets], len(self._formats), path)


class Sheet:
    def __init__(self, book: Book, name: str, widths: Sequence[float] = (), hidden: bool = False) -> None:
        """A width of 0 hides its column."""
        if len(widths) > MOST_COLUMNS:
            message = T(
                "“{sheet}” would have more than Excel's {most} columns.", sheet=name, most=MOST_COLUMNS
            )
            raise FileError(message)
        self.book, self.name = book, name
        self.worksheet: Any = book.workbook.add_worksheet(name)
        self.fingerprint: Fingerprint | None = None
        self.row_count = 0
        self._widths, self._marks = widths, statuses()
        self._is_wide = sum(widths) * _LEAST_PRINT_SCALE > 100 * _PAGE_WIDTH
        self._height, self._letters = 0, ["A"]
        self._xml = book.files.enter_context(SpooledTemporaryFile(2**23))  # noqa: SIM115
        book.sheets.append(self)
        if hidden:
            self.worksheet.hide()
        for index, width in enumerate(widths):
            self.worksheet.set_column(index, index, width or 8, None, {"hidden": not width})
        self._set_up_page()

    def _set_up_page(self) -> None:
        page = self.worksheet
        page.set_landscape()
        page.set_paper(9)
        page.set_margins(0.4, 0.4, 0.5, 0.7)
        page.set_footer("&L&A&R&P / &N")
        if not self._is_wide:
            page.fit_to_pages(1, 0)
        else:
            page.set_print_scale(_LEAST_PRINT_SCALE)
            page.print_across()

    def header(self, cells: Sequence[Styled]) -> None:
        """The first row. It and the first column stay in view."""
        self.worksheet.freeze_panes(1, 1)
        self.append(cells)

    def repeat_in_print(self) -> None:
        """Every page of a finished table says what its rows and columns are."""
        if self._is_wide and self._height <= _PAGE_HEIGHT:
            self.worksheet.repeat_columns(0)
            return
        self.worksheet.repeat_rows(0)
        if self._is_wide:
            self.worksheet.print_row_col_headers()

    def keep_as_text(self, column: int) -> None:
        """So that Excel does not turn a size such as 1 1/2, or a shift 1/2, into a number or a date."""
        self.worksheet.set_column(column, column, self._widths[column], self.book.text_column)

    def when_changed(self, status: str, look: Any, places: Iterable[str], also: str = "") -> None:
        """Gives `places` the `look` while the cell `status`, as seen from the first of them, says so."""
        test = f"{status}={literal(self.book.style.text(CHANGED))}"
        if ranges := list(places):
            rule = {"type": "formula", "criteria": f"=AND({test}{also})", "format": look}
            self.worksheet.conditional_format(ranges[0], rule | {"multi_range": " ".join(ranges)})

    def grey_when_changed(self, status: int, row: int, places: Iterable[str]) -> None:
        """For results that one cell speaks for: that in the column `status` of this row."""
        cell = f"${column_letter(status)}${row}"
        self.when_changed(cell, self.book.alert, [cell.replace("$", "")])
        self.when_changed(cell, self.book.stale, places)

    def append(self, cells: Sequence[Styled] = ()) -> None:
        if self.fingerprint is not None:
            plain = (v for v, _ in cells if not isinstance(v, Formula) and v not in self._marks)
            self.fingerprint.add(value.sheet if isinstance(value, Link) else value for value in plain)
        book, letters = self.book, self._letters
        self.row_count += 1
        letters += map(column_letter, range(len(letters), len(cells)))
        row, styles, parts = str(self.row_count), book.styles, []
        for letter, (value, look) in zip(letters, cells, strict=False):
            if value.__class__ is float and math.isfinite(value):  # most cells, so it is kept short
                content = f"><v>{value!r}</v></c>"
            elif value is not None and value != "":
                content = self._content(value, letter + row, look)
            elif look.fill or look.boxed:
                content = "/>"
            else:
                continue
            parts.append(f'<c r="{letter}{row}" s="{styles.get(look) or book.add_style(look)}"{content}')
        height = self._room_for(cells)
        tall = f' ht="{height}" customHeight="1"' if height > _LINE else ""
        self._xml.write(f'<row r="{row}"{tall}>{"".join(parts)}</row>'.encode())
        self._height += height
        book.cell_count += len(parts)
        if self.row_count > MOST_ROWS + 1 or book.cell_count > MOST_CELLS:
            raise FileError(T("It would be too large for Levada to open again. Split the project."))

    @property
    def rows(self) -> Rows:
        return Rows(self._xml, f"{self._letters[-1]}{self.row_count or 1}")

    def _content(self, value: Cell | Formula | Link, place: str, look: Look) -> str:
        """The rest of a cell's XML."""
        if isinstance(value, str):
            return (
                f' t="inlineStr"><is><t xml:space="preserve">{marked_up(self._fitting(value))}</t></is></c>'
            )
        if isinstance(value, Formula):
            self.book.manifest.add_formula(value.text)
            if isinstance(value.value, str):
                return f' t="str"><f>{marked_up(value.text)}</f><v>{marked_up(value.value)}</v></c>'
            return f"><f>{marked_up(value.text)}</f><v>{value.value:.15g}</v></c>"
        if isinstance(value, Link):
            self.worksheet.write_url(place, "internal:" + on_sheet(value.sheet, "A1"), None, value.sheet)
            return self._content(value.sheet, place, look)
        if isinstance(value, bool):
            return f' t="b"><v>{value:d}</v></c>'
        if isinstance(value, float | int):
            return f"><v>{float(value)!r}</v></c>" if math.isfinite(value) else "/>"
        if isinstance(value, Unreadable):
            return self._content(value.text, place, look)
        from openpyxl.utils.datetime import to_excel

        return f"><v>{to_excel(value)!r}</v></c>"  # type: ignore[no-untyped-call]

    def _room_for(self, cells: Sequence[Styled]) -> int:
        """A row's height. Not every program fits a row to its wrapped text on opening."""
        lines = 1
        for width, (value, look) in zip(self._widths, cells, strict=False):
            if look.wrap and width and isinstance(value, str):
                letter = 1.35 if look.header else 1.05
                room = width - look.indent
                lines = max(lines, sum(int(letter * len(line) / room) + 1 for line in value.split("\n")))
        if lines > 1 or (cells and (cells[0][1] is TITLE or cells[0][1].boxed)):
            return min(max(_LINE * lines + 3, 24), 400)
        return _LINE

    def _fitting(self, text: str) -> str:
        text = escaped(text)
        if len(text) > LONGEST_TEXT // 2 and len(text.encode("utf-16-le")) > 2 * LONGEST_TEXT:
            message = T(
                "Sheet “{sheet}”, row {row}: a text is longer than the {most} characters that a cell holds.",
                sheet=self.name,
                row=self.row_count,
                most=LONGEST_TEXT,
            )
            raise FileError(message)
        return text
