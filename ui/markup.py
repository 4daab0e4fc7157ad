"""Qt's rich text, built so that every piece of text is escaped on its way in."""

import html
import re
from collections.abc import Iterable, Sequence
from itertools import chain, repeat
from typing import Any

from core.calculations.shared.calculation import Calculation
from core.catalog.built_in import citation
from core.language.messages import Style

_GRID = 'class="grid" width="100%" border="1" cellspacing="0" cellpadding="3"'
_SENTENCE = 45  # letters
# In % of a table's width: the least for a column of numbers, and the most for all those of sentences.
_NUMBERS_SHARE, _WORDS_SHARE = 11, 45
# On a line of its own, a unit is not broken at its slash.
_UNIT, _NEW_LINE = re.compile(r" (\(\S+/\S+\))$"), r"<br>\1"
_POWER = re.compile(r"\^(?:\(([^()]*)\)|([−-]?\w+(?:[.,]\d+)?))")
_INDEX = re.compile(r"_(\w+)")
# One or two letters are a symbol; longer words, and the names of functions, stay upright.
_SYMBOL = re.compile(r"(?<![^\W\d_])(?<![&_])(?!ln\b)([A-Za-zα-ω]{1,2})(?![^\W\d_²³₀])")
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=(?:mca|kPa|bar|psi|k?g|mm?|min|m?L|ha?|°C|cv|kWh?|gpm)(?:\b|³))")
_AFTER_CURRENCY = re.compile(r"(?<=[$€£]) (?=\d)")


def unbroken(text: str) -> str:
    """So that no line ends between a number and its unit or its currency."""
    return _AFTER_CURRENCY.sub("\N{NO-BREAK SPACE}", _BEFORE_UNIT.sub("\N{NO-BREAK SPACE}", text))


class Markup:
    def __init__(self, style: Style) -> None:
        self.style = style

    def text(self, words: object) -> str:
        printable = "".join(
            letter if letter.isprintable() or letter == "\n" else " " for letter in self.style.text(words)
        )
        return html.escape(printable).replace("\n", "<br>")

    def tag(self, name: str, words: object, attributes: str = "") -> str:
        text = self.text(words)
        return f"<{name} {attributes}>{text}</{name}>" if text else ""

    def each(self, name: str, parts: Iterable[object], attributes: str = "") -> str:
        return "".join(self.tag(name, part, attributes) for part in parts)

    def _cell(self, words: object, is_number: bool) -> str:
        # In a crowded table Qt would break even a short word.
        kept_whole = ' style="white-space: nowrap"' * (len(self.style.text(words)) <= 16)
        return f'<td align="{"right" if is_number else "left"}"{kept_whole}>{self.text(words)}</td>'

    def table(
        self,
        headers: Sequence[object],
        rows: Iterable[Sequence[object]],
        numeric: Sequence[bool],
        row_classes: Iterable[str] = (),
    ) -> str:
        """A grid whose header repeats on every page."""
        texts = [[self.style.text(cell) for cell in row] for row in rows]
        # Qt would squeeze a column of sentences to make room for the headers of the numbers.
        wordy = {at for row in texts for at, cell in enumerate(row) if len(cell) > _SENTENCE}
        share = min(100 - _NUMBERS_SHARE * (len(headers) - len(wordy)), _WORDS_SHARE)
        wide = f' width="{share // len(wordy)}%"' if wordy and share > _NUMBERS_SHARE else ""
        head = "".join(
            f"<th{wide if at in wordy else ''}>{_UNIT.sub(_NEW_LINE, self.text(header))}</th>"
            for at, header in enumerate(headers)
        )
        starts = chain((f'<tr class="{name}">' for name in row_classes), repeat("<tr>"))
        body = "".join(
            f"{start}{''.join(map(self._cell, row, numeric))}</tr>"
            for row, start in zip(texts, starts, strict=False)
        )
        return f"<table {_GRID}><thead><tr>{head}</tr></thead>{body}</table>"

    def pairs(self, pairs: Iterable[tuple[str, str]]) -> str:
        rows = (
            f'<tr><td>{self.text(label)}</td><td align="right"><b>{self.text(value)}</b></td></tr>'
            for label, value in pairs
        )
        return f'<table width="100%" cellspacing="0" cellpadding="1">{"".join(rows)}</table>'

    def listed(self, items: Iterable[tuple[str, object]]) -> str:
        """Paragraphs that each hang from a sign or a number."""
        rows = "".join(
            f"<tr><td>{sign}&nbsp;</td><td>{unbroken(self.text(words))}</td></tr>" for sign, words in items
        )
        return rows and f'<table cellspacing="0" cellpadding="1">{rows}</table>'

    def equations(self, words: object) -> list[str]:
        """Each equation, with symbols in italics, x^2 raised and h_f lowered."""
        lines = []
        for line in self.style.text(words).split(";"):
            text = _POWER.sub(lambda found: f"\1{found[1] or found[2]}\2", html.escape(line.strip(), False))
            text = _INDEX.sub(r"<sub>\1</sub>", _SYMBOL.sub(r"<i>\1</i>", text))
            lines.append(text.replace("\1", "<sup>").replace("\2", "</sup>"))
        return lines

    def equation(self, words: object) -> str:
        lines = self.equations(words)
        return f'<p style="font-family: Cambria, serif; font-size: large">{"<br>".join(lines)}</p>'

    def method(self, calculation: Calculation[Any, Any], sources: Iterable[str]) -> str:
        cited = (citation(source) for source in sources)
        return self.equation(calculation.equation) + self.each("p", (*calculation.method, *cited))
