"""Reading .xlsx and .xlsm with openpyxl's parsers, cell by cell: a sheet's declared range is never used."""

import io
import re
import warnings
import zipfile
from typing import Any
from xml.etree.ElementTree import Element, iterparse

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils import column_index_from_string
from openpyxl.utils.escape import unescape
from openpyxl.worksheet._reader import WorkSheetParser
from openpyxl.xml.constants import REL_NS, SHARED_STRINGS, SHEET_MAIN_NS

from core.declaring.records import Percent
from core.language.messages import T
from core.tables.formats.grid import (
    MOST_CELLS,
    Book,
    Cell,
    Grid,
    Progress,
    error_cell,
    formula_without_value,
)
from core.tables.formats.sheet_xml import FilledRows, count_cells

_VALUE, _FORMULA, _TEXT, _RUN, _INLINE, _SHARED = (
    f"{{{SHEET_MAIN_NS}}}{tag}" for tag in ("v", "f", "t", "r", "is", "si")
)
_STRICT = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": SHEET_MAIN_NS.encode(),
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": REL_NS.encode(),
    b' conformance="strict"': b"",
}
_EXTRAS = {
    r"comments\d*\.xml|comments/|threadedComments/": T("comments"),
    r"media/|embeddings/": T("pictures"),
    r"vbaProject|macrosheets/": T("macros"),
    r"pivotTables/": T("pivot tables"),
}


def is_percent_format(code: str) -> bool:
    """
    >>> is_percent_format("0.0%"), is_percent_format('0.0" %"')
    (True, False)
    """
    return "%" in re.sub(r'"[^"]*"|\\.', "", code)


def _text(element: Element) -> str:
    plain = element.findtext(_TEXT) or "".join(run.findtext(_TEXT) or "" for run in element.iterfind(_RUN))
    return unescape(plain) if "_x" in plain else plain


class _Parser(WorkSheetParser):
    """Gives (column, cell), and tells apart what openpyxl alone would report as empty or as plain text."""

    percent_styles: frozenset[str] = frozenset()
    formulas: dict[tuple[int, int], str]

    def parse_cell(self, element: Any) -> Any:
        kind, formula, stored = element.get("t", "n"), element.find(_FORMULA), element.findtext(_VALUE)
        value: Cell | None
        if (
            kind == "inlineStr"
            or not stored
            or (kind == "n" and int(element.get("s", 0)) not in self.date_formats)
        ):
            place = element.get("r")
            self.col_counter = (
                column_index_from_string(place.rstrip("0123456789")) if place else self.col_counter + 1
            )
            if (inline := element.find(_INLINE)) is not None:
                value = _text(inline)
            elif stored and kind == "n":
                value = Percent(stored) if element.get("s") in self.percent_styles else float(stored)
            else:
                value = stored or None
        else:
            parsed: Any = super().parse_cell(element)
            value = error_cell(parsed["value"]) if parsed["data_type"] == "e" else parsed["value"]
        if formula is not None:
            self.formulas[self.row_counter - 1, self.col_counter - 1] = formula.text or ""
            # A formula that gives "" has a stored, empty, text value.
            if value is None and not (kind == "str" and stored is not None):
                value = formula_without_value(f"={formula.text or ''}")
        return self.col_counter - 1, value


def _transitional(data: bytes) -> bytes:
    """Strict OOXML differs in its namespaces, and openpyxl finds no sheets in it."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if b"purl.oclc.org" not in archive.read("_rels/.rels"):
            return data
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as copy:
            for name in archive.namelist():
                part = archive.read(name)
                for strict, usual in _STRICT.items():
                    part = part.replace(strict, usual)
                copy.writestr(name, part)
    return buffer.getvalue()


def _shared_strings(reader: Any) -> list[str]:
    part = reader.package.find(SHARED_STRINGS)
    strings = []
    if part is not None:
        with reader.archive.open(part.PartName[1:]) as source:
            for _, element in iterparse(source):
                if element.tag == _SHARED:
                    strings.append(_text(element))
                    element.clear()
    return strings


def _percent_styles(workbook: Any) -> frozenset[str]:
    codes = {**BUILTIN_FORMATS, **dict(enumerate(workbook._number_formats, BUILTIN_FORMATS_MAX_SIZE))}
    styles = enumerate(workbook._cell_styles)
    return frozenset(
        str(index) for index, style in styles if is_percent_format(codes.get(style.numFmtId, ""))
    )


def read_xlsx(data: bytes, progress: Progress) -> Book:
    with warnings.catch_warnings():
        # openpyxl warns of the formatting that it drops.
        warnings.filterwarnings("ignore", module="openpyxl")
        reader: Any = ExcelReader(
            io.BytesIO(_transitional(data)), read_only=True, data_only=True, keep_links=False
        )
        reader.read_manifest()
        reader.read_workbook()
        archive, workbook = reader.archive, reader.wb
        sheets = [
            (sheet, link.target) for sheet, link in reader.parser.find_sheets() if "worksheet" in link.Type
        ]
        # The first release saved whatever fitted in the limit on bytes, and all of that must open.
        room = MOST_CELLS * 3 // 2 if any(sheet.name == "_levada" for sheet, _ in sheets) else MOST_CELLS
        for _, part in sheets:
            with archive.open(part) as source:
                room -= count_cells(source, room)
        apply_stylesheet(archive, workbook)
        strings, percent_styles = _shared_strings(reader), _percent_styles(workbook)
        grids, done, total = [], 0, sum(archive.getinfo(part).file_size for _, part in sheets)
        for sheet, part in sheets:
            grid = Grid(sheet.name, hidden=sheet.state != "visible")
            with archive.open(part) as source:
                rows: Any = FilledRows(source)
                parser: Any = _Parser(
                    rows, strings, True, workbook.epoch, workbook._date_formats, workbook._timedelta_formats
                )
                parser.percent_styles, parser.formulas = percent_styles, grid.formulas
                for number, cells in parser.parse():
                    filled = {
                        at: cell
                        for at, cell in cells
                        if cell is not None and not (isinstance(cell, str) and not cell.strip())
                    }
                    grid.add(number - 1, filled)
                    parser.row_dimensions.clear()
                    if number % 500 == 0:
                        progress((done + source.tell()) / total)
            done += archive.getinfo(part).file_size
            grid.merge(rows.merged)
            grid.has_formulas, grid.has_links = bool(grid.formulas), rows.has_links
            grids.append(grid)
    return Book(grids, _extras(archive), _charts(archive), rewritable=True)


def _extras(archive: zipfile.ZipFile) -> list[T]:
    names = archive.namelist()
    found = [what for pattern, what in _EXTRAS.items() if any(re.search(pattern, name) for name in names)]
    drawings = (archive.read(name) for name in names if re.search(r"drawings/[^/]+\.xml$", name))
    if any(re.search(rb"<(\w+:)?(sp|cxnSp)[ >]", drawing) for drawing in drawings):
        found.append(T("shapes or text boxes"))
    return found


def _charts(archive: zipfile.ZipFile) -> list[set[str]]:
    parts = (archive.read(name) for name in archive.namelist() if re.search(r"charts/chart\w*\.xml$", name))
    return [
        set(re.findall(r"<(?:\w+:)?f>\(?(?:'|&apos;)?([^!<]*?)(?:'|&apos;)?!", part.decode(errors="replace")))
        for part in parts
    ]
