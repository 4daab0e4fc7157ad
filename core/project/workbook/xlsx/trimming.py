"""Leaving the stored results out of a large project before it is parsed. They are most of its cells."""

import io
import re
import zipfile
import zlib
from contextlib import suppress

from core.project.workbook.verdicts import line_starts
from core.project.workbook.xlsx.rows import in_whole_rows
from core.tables.formats.grid import MOST_UNPACKED_BYTES
from core.tables.headers import RESULT_MARK

_WORTH_IT = 2**20  # bytes of one sheet
# As Levada writes it. A sheet that another program has saved since is parsed whole.
_TEXT = b' t="inlineStr"><is><t xml:space="preserve">'
_RESULT_HEADER = re.compile(rb'<c r="([A-Z]+)1" s="\d+"' + _TEXT + RESULT_MARK.encode())
# What cannot be the user's words: nothing, a number, or an answer or warnings. Formulas are judged apart.
_RESULT = rb"/>|>(?:<f>[^<]*+</f>)?<v>[^<]*+</v></c>|%b(?:(?:%b)[^<\n]*+\n?)+</t></is></c>" % (
    _TEXT,
    "|".join(map(re.escape, line_starts())).encode(),
)
# Its words stay: without them a case that has only a name would pass for a note.
_STATUS_FORMULA = re.compile(rb't="str"><f>[^<]*+</f>(?=<v>[^<])')


def without_results(data: bytes) -> bytes:
    """`data` itself if it is small, or anything is amiss: the reader of the file says what."""
    with (
        suppress(zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError, ValueError),
        zipfile.ZipFile(io.BytesIO(data)) as source,
    ):
        parts = source.infolist()
        if _WORTH_IT < sum(part.file_size for part in parts) <= MOST_UNPACKED_BYTES:
            columns = {part: _result_columns(source, part) for part in parts}
            if any(columns.values()):
                return _trimmed(source, columns)
    return data


def _result_columns(source: zipfile.ZipFile, part: zipfile.ZipInfo) -> list[bytes]:
    if part.file_size <= _WORTH_IT:
        return []
    with source.open(part) as sheet:
        return _RESULT_HEADER.findall(sheet.read(2**16))


def _trimmed(source: zipfile.ZipFile, columns: dict[zipfile.ZipInfo, list[bytes]]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as target:
        for part, letters in columns.items():
            results = re.compile(rb'<c r="(?:%b)\d+" s="\d+"(?:%b)' % (b"|".join(letters), _RESULT))
            with source.open(part) as whole, target.open(part.filename, "w") as kept:
                for rows in in_whole_rows(whole):
                    kept.write(_STATUS_FORMULA.sub(b't="str">', results.sub(b"", rows)) if letters else rows)
    return packed.getvalue()
