"""Giving the rows of input tables to their cases, which may have been renamed, copied or deleted."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from core.declaring.doubts import DETACHED, ROWS_ONLY, lifted
from core.declaring.fields import READINGS, Field
from core.declaring.records import NAME, Doubt, Record
from core.language.messages import T
from core.language.words import fold
from core.project.workbook.edits.input_sheet import InputSheet, row_of
from core.project.workbook.edits.order import in_order
from core.project.workbook.sections import ROW_ORDER

_Rows = list[Record]


class Owners:
    """The cases, or the catalogue entries, of one sheet. They are known by their place in `records`."""

    def __init__(self, sheet: InputSheet | None, can_doubt: bool) -> None:
        self.records = list(sheet.records) if sheet else []
        self.remarks: list[T] = []
        self.left_out: list[T] = []
        self._can_doubt = can_doubt
        self._saved_names = [sheet.saved.name(row_of(record)) for record in sheet.records] if sheet else []
        # Those that are known to have had their name at the save.
        self._unrenamed = {
            at
            for at, (was, record) in enumerate(zip(self._saved_names, self.records, strict=True))
            if sheet and was and (fold(was) == fold(record.name) or sheet.saved.holding(row_of(record)))
        }
        self.old_names = self._renamed()
        for at, was in self.old_names.items():
            message = T(
                "“{old}” was renamed “{new}” in the workbook. What belongs to it follows.",
                old=was,
                new=self.records[at].name,
            )
            self.remarks.append(message)

    def _renamed(self) -> dict[int, str]:
        """A copied row has the saved name of its original, and takes nothing from it."""
        kept = {fold(self.records[at].name) for at in self._unrenamed}
        others = {at: was for at, was in enumerate(self._saved_names) if was and at not in self._unrenamed}
        claims = Counter(map(fold, others.values()))
        return {at: was for at, was in others.items() if claims[fold(was)] == 1 and fold(was) not in kept}

    def attach(self, table: Field, sheet: InputSheet) -> None:
        by_name, owned, strays = self._shared_out(sheet)
        for at in range(len(self._saved_names)):
            # In format 2, Replace All renames a case in its check too. Only the hidden texts then show it.
            is_replaced = bool(strays) and self._saved_names[at] not in sheet.saved.listed_texts
            if at not in self._unrenamed or is_replaced:
                for rows in self._maybe_meant(at, by_name, owned.get(at, []), strays):
                    self._doubt(at, Doubt(DETACHED, rows[0].name, sheet.cells(rows)))
        for rows in strays.values():
            name = rows[0].name
            if any(fold(sheet.saved.name(row_of(row))) != fold(name) for row in rows) or not name:
                owned[self._new_case(name, sheet, rows)] = rows
            else:
                self._leave_out(name, sheet)
        for at, rows in owned.items():
            self._give(at, table, sheet, rows)

    def _shared_out(self, sheet: InputSheet) -> tuple[dict[str, _Rows], dict[int, _Rows], dict[str, _Rows]]:
        """The rows by the name on them; by their case; and, by name, those that have no case."""
        named: dict[str, list[int]] = {}
        for at, record in enumerate(self.records):
            named.setdefault(fold(record.name), []).append(at)
        renamed = {fold(was): at for at, was in self.old_names.items()}
        by_name: dict[str, _Rows] = {}
        owned: dict[int, _Rows] = {}
        strays: dict[str, _Rows] = {}
        key, cases = (fold(self.records[0].name), [0]) if self.records else ("", [])
        for row in sheet.records:
            # A row with no name belongs to the case above.
            if row.name:
                key = fold(row.name)
                namesakes = named.get(key, [])
                cases = [at for at in namesakes if at not in self.old_names] or namesakes
                if key in renamed and (not namesakes or fold(sheet.saved.name(row_of(row))) == key):
                    cases = [renamed[key]]
            by_name.setdefault(key, []).append(row)
            for at in cases:
                owned.setdefault(at, []).append(row)
            if not cases:
                strays.setdefault(key, []).append(row)
        return by_name, owned, strays

    def _maybe_meant(
        self, at: int, by_name: dict[str, _Rows], own: _Rows, strays: dict[str, _Rows]
    ) -> Iterator[_Rows]:
        """Rows that a new, copied or renamed case does not get, though its user may think so."""
        namesakes = by_name.get(fold(self.records[at].name))
        if namesakes and not any(namesakes[0] is row for row in own):
            yield namesakes
        if not own and at not in self.old_names:
            original = by_name.get(fold(self._saved_names[at])) if self._saved_names[at] else None
            yield from [original] if original else strays.values()

    def _new_case(self, name: str, sheet: InputSheet, rows: _Rows) -> int:
        # Rows that were given a new name have left the case that they were saved with.
        were = {fold(sheet.saved.name(row_of(row))) for row in rows} - {""}
        for at, was in enumerate(self._saved_names):
            if fold(was) in were:
                self._doubt(at, Doubt(DETACHED, name, sheet.cells(rows)))
        self.records.append(Record().with_values(name=name))
        self._doubt(len(self.records) - 1, Doubt(ROWS_ONLY, cells=sheet.cells(rows)))
        message = T(
            "Sheet “{sheet}” has rows for “{name}”, which is not a case. They are kept as a new one.",
            sheet=sheet.name,
            name=name,
        )
        self.remarks.append(message)
        return len(self.records) - 1

    def _leave_out(self, name: str, sheet: InputSheet) -> None:
        about = {"name": name, "sheet": sheet.name}
        self.remarks.append(
            T("“{name}” was deleted, so its rows on the sheet “{sheet}” were not read.", **about)
        )
        self.left_out.append(T("rows of the deleted “{name}” on the sheet “{sheet}”", **about))

    def _give(self, at: int, table: Field, sheet: InputSheet, rows: Sequence[Record]) -> None:
        ordered = in_order(rows, sheet)
        if ordered.is_moved:
            message = T(
                "Sheet “{sheet}” was sorted or renumbered. Its rows were put in order.", sheet=sheet.name
            )
            self.remarks.append(message)
        # Each reading says where it was taken, so a doubt about their order would only distract.
        if ordered.doubt and table.name != READINGS:
            self._doubt(at, Doubt(ordered.doubt, cells=sheet.cells(rows)))
        inputs = tuple(map(_without_bookkeeping, ordered.rows))
        self.records[at] = lifted(self.records[at].with_table(table.name, inputs))

    def _doubt(self, at: int, doubt: Doubt) -> None:
        record = self.records[at]
        if self._can_doubt and doubt not in record.doubts:
            self.records[at] = replace(record, doubts=(*record.doubts, doubt))


def _without_bookkeeping(row: Record) -> Record:
    inputs = {name: value for name, value in row.values.items() if name not in (NAME.name, ROW_ORDER.name)}
    return replace(row, values=inputs)
