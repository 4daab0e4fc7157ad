"""What a header means: the fields that it could name, ranked by how closely it does."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from enum import IntEnum
from functools import cache, lru_cache
from typing import NamedTuple

from core.declaring.fields import Field
from core.language.messages import T, in_every_language
from core.language.units import PRESSURE, Unit, is_unit
from core.language.words import fold, tokens
from core.tables.cells import only_unit, unit_in
from core.tables.lexicon import NUMBER_SIGNS

# In Levada's own sheets these start the header of a result, and of a user's column that looks like an input.
RESULT_MARK = "→ "
OWN_MARK = "· "
# The last result column. Each of its lines starts with a sign, so that the user's words there can be told
# apart.
REMARKS = T("Warnings and errors")
WARNING_SIGN, ERROR_SIGN = "⚠", "✖"

_FILLERS = {"de", "da", "do", "das", "dos", "of", "the", "na", "em", "at", "entre", "between"}
_SYNONYMS = {
    **dict.fromkeys(("minimum", "lowest", "minima", "minimo", "menor"), "min"),
    **dict.fromkeys(("maximum", "highest", "maxima", "maximo", "maior"), "max"),
}
_IN_PHRASES = {**dict.fromkeys(NUMBER_SIGNS, "n"), "q": "vazao", "p": "pressao"}
# Words that change nothing when they are added to a name.
_NEUTRAL = re.compile(
    r"n|no|num|numero|por|per|a|o|coef|coeficiente|marca|valor|setor|sector|sistema|projeto|design|"
    r"(necessari|desejad|requerid|adotad|utilizad|medid|lid|observad)[oa]|required|desired|measured|"
    r"aplicacao|ensaio|teste|lateral|aspersor|bocal|ponto|cavalete|operacao|trabalho|servico|operating|working"
)
_BRACKETED = re.compile(r"(.*?)\s*[(\[{]\s*([^()\[\]{}]*?)\s*[)\]}][\s:*]*", re.DOTALL)
_SEPARATOR = re.compile(r"\s+(?:in|em)\s+|[\s_,:/-]+|(?<=[a-z])(?=[A-Z%])")
_LINE_SUFFIX = re.compile(r"(.+?)(?:[\s_-]+|(?<=[a-zA-Z])(?=\d))([A-Za-z]|\d{1,2})")
_BRACKETS = re.compile(r"[(\[]\s*([^()\[\]]+?)\s*[)\]]")
_LONGEST = 120


class Rank(IntEnum):
    """How closely a header names a field. Nothing is read by a rank below PADDED, and no rank by a unit."""

    LIKE = 1  # in loose or misspelt words
    WITHIN = 2  # among other words: Flow at 10 mca
    PADDED = 3  # with words that change nothing: Flow of the sector
    SHORTENED = 4  # Compr.
    SPELLING = 5  # by its flag, or as its vocabulary has it
    LABEL = 6


class Meaning(NamedTuple):
    field: Field
    unit: Unit | None
    rank: Rank = Rank.LABEL
    unclear: bool = False
    gives_way: bool = False  # it names the field only where no other column does
    line: str = ""  # the A of "Depth A"
    implied: tuple[tuple[str, str], ...] = ()  # values of other fields that the header states
    rest: str = ""  # the header's other words
    length: int = 0  # of the name that was found in it, in words

    @property
    def sure(self) -> bool:
        return self.rank is Rank.LABEL


@lru_cache(maxsize=4096)
def parted(header: str) -> tuple[str, str]:
    """A header's words, and what its last brackets hold.

    >>> parted("Volume (mL) A"), parted("Slope:")
    (('Volume A', 'mL'), ('Slope', ''))
    """
    found = list(_BRACKETS.finditer(header[:200]))
    name = f"{header[: found[-1].start()]} {header[found[-1].end() :]}" if found else header
    return " ".join(name.split()).strip(" :=*"), found[-1][1] if found else ""


def stated_unit(header: str) -> str:
    """The unit in a header's brackets or at its end, whatever it measures."""
    name, bracketed = parted(header)
    last = re.split(r"[\s_]+|(?=%)", name)[1:][-1:]
    return bracketed or next((word for word in last if is_unit(word) and word.lower() not in "cfls"), "")


def fits(header: str, item: Field) -> bool:
    """Whether the header states a unit that the field can have."""
    return bool(item.quantity and unit_in(stated_unit(header), item))


def is_one_of(header: str, spellings: str) -> bool:
    """With its unit or without, as in Head (m) or head_m."""
    keys = set(map(_key, filter(None, spellings.split("|"))))
    return any(
        _key(name) in keys
        for name, unit, bracketed in _splits(header)
        if bracketed or not unit or is_unit(unit)
    )


def spellings_of(item: Field) -> list[str]:
    return [*in_every_language(item.label), item.name, *filter(None, item.headers.spellings.split("|"))]


def meaning(header: str, fields: Sequence[Field], lines: bool = False) -> Meaning | None:
    """The field that a header spells out. With `lines`, the name may end in a line's letter or number."""
    return next(iter(ranked(header, tuple(fields), Rank.SPELLING, lines)), None)


@lru_cache(maxsize=20_000)
def ranked(header: str, fields: tuple[Field, ...], lowest: Rank, lines: bool = False) -> tuple[Meaning, ...]:
    """The fields that a header could name, down to the rank `lowest`. The closest comes first."""
    has_letters = any(map(str.isalpha, header))
    if (
        not has_letters
        or len(header) > _LONGEST
        or header.startswith((RESULT_MARK.strip(), OWN_MARK.strip()))
    ):
        return ()
    spelled = _spelled_out(" ".join(unicodedata.normalize("NFKC", header).split()), fields, lines)
    others = (item for item in fields if lowest < Rank.SPELLING and not (spelled and item is spelled.field))
    found = [each for item in others if (each := _in_other_words(header, item, lowest))]
    found.sort(
        key=lambda each: (each.unit is not None, each.rank >= Rank.PADDED, each.length, each.rank),
        reverse=True,
    )
    return (spelled, *found) if spelled else tuple(found)


@lru_cache(maxsize=20_000)
def _key(text: str) -> str:
    """Its words in any order, so that Minimum inlet pressure is Inlet pressure, min."""
    words = [_SYNONYMS.get(word, word) for word in tokens(text)]
    words = [_IN_PHRASES.get(word, word) for word in words] if len(words) > 1 else words
    return " ".join(sorted({word for word in words if word not in _FILLERS} or words))


@cache
def _index(fields: tuple[Field, ...]) -> dict[str, list[Meaning]]:
    """What each name means, the labels first."""
    names = [
        (label, Meaning(item, None, gives_way=item.headers.gives_way))
        for item in fields
        for label in in_every_language(item.label)
    ]
    for item in fields:
        spelled = Meaning(item, None, Rank.SPELLING)
        own = [
            (name, spelled._replace(gives_way=item.headers.gives_way or name[0] == "~"))
            for name in spellings_of(item)
        ]
        own += [
            (name, spelled._replace(unclear=True)) for name in filter(None, item.headers.unclear.split("|"))
        ]
        names += own
        if item.quantity is PRESSURE:
            # Lowest inlet is also Lowest inlet pressure.
            names += [(f"{name} {word}", found) for name, found in own for word in ("pressure", "pressao")]
    index: dict[str, list[Meaning]] = {}
    for name, found in names:
        index.setdefault(_key(name), []).append(found)
    return index


def _splits(header: str) -> Iterator[tuple[str, str, bool]]:
    """Each way to part a header into a name and a unit, and whether brackets marked the unit."""
    if bracketed := _BRACKETED.fullmatch(header):
        yield bracketed[1], bracketed[2], True
        return
    if header.endswith("%"):
        yield header[:-1], "%", False
    yield header, "", False
    if (inside := parted(header))[1]:
        yield *inside, True
    for gap in _SEPARATOR.finditer(header):
        yield header[: gap.start()], header[gap.end() :], False


def _spelled_out(header: str, fields: tuple[Field, ...], lines: bool) -> Meaning | None:
    splits = list(_splits(header))
    found = next(filter(None, (_named(*split, fields) for split in splits)), None)
    if found and (found.unit or not found.field.headers.states):
        return found
    for item in fields:
        rest, implied = item.headers.states(header) if item.headers.states else ("", {})
        if implied and (stating := meaning(rest, fields)) and stating.field is item:
            return stating._replace(unclear=False, implied=tuple(implied.items()))
    for name, unit, bracketed in splits if lines and not found else ():
        # R1 is a replicate before it is a radius.
        if (suffixed := _LINE_SUFFIX.fullmatch(name)) and suffixed[1].lower() != "r":
            stem = _named(suffixed[1], unit, bracketed, fields)
            if stem and stem.field.quantity:
                return stem._replace(line=suffixed[2])
    return found


def _named(name: str, written_unit: str, bracketed: bool, fields: tuple[Field, ...]) -> Meaning | None:
    candidates = _index(fields).get(_key(name), [])
    if not written_unit:
        return candidates[0]._replace(unit=_unit_in_name(name, candidates[0].field)) if candidates else None
    for found in sorted(candidates, key=lambda each: each.field.quantity is None):
        if unit := unit_in(written_unit, found.field):
            return found._replace(unit=unit)
    # A short form with a foreign unit is some other column: "V (m/s)" is no volume.
    is_long = len(_key(name)) > 2
    named = (
        each
        for each in candidates
        if each.sure or not each.field.quantity or (is_long and not each.gives_way)
    )
    return next(named, None) if bracketed else None


def _unit_in_name(name: str, item: Field) -> Unit | None:
    """Hours of use are in hours."""
    words = (word for word in tokens(name) if len(word) > 3 and item.quantity and item.quantity.base.symbol)
    return next(filter(None, (unit_in(word, item) for word in words)), None)


class _Word(NamedTuple):
    text: str
    is_cut: bool  # it ends in a stop, so it may be the start of a longer one
    place: int  # among the header's words as its spaces part them


@cache
def _names(item: Field) -> list[set[str]]:
    names = ({_SYNONYMS.get(word, word) for word in tokens(name)} - _FILLERS for name in spellings_of(item))
    return [name for name in names if name]


@cache
def _all_words(item: Field) -> set[str]:
    return set().union(*_names(item))


@lru_cache(maxsize=4096)
def _words(name: str) -> list[_Word]:
    found = (
        _Word(_SYNONYMS.get(word, word), bool(stop), place)
        for place, written in enumerate(name.split())
        for word, stop in re.findall(r"([^\W_]+)(\.?)", fold(written))
    )
    return [word for word in found if word.text not in _FILLERS]


def _stands_for(word: _Word, whole: str) -> bool:
    return word.text == whole or (word.is_cut and whole.startswith(word.text))


def _is_like(word: _Word, whole: str) -> bool:
    if min(len(word.text), len(whole)) < 3:
        return word.text == whole
    return whole.startswith(word.text) or (
        word.text[0] == whole[0] and SequenceMatcher(None, word.text, whole).ratio() > 0.8
    )


def _in_other_words(header: str, item: Field, lowest: Rank) -> Meaning | None:
    """The closest of the field's names, whose words must all be in the header."""
    name, written = parted(header)
    words = _words(name)
    may_match = lowest is Rank.LIKE or any(word.is_cut or word.text in _all_words(item) for word in words)
    found = [
        each
        for own in (_names(item) if may_match else ())
        if (each := _compared(name, words, own, item, lowest))
    ]
    if any(word.text in item.headers.kin.split() for word in words):
        found.append(Meaning(item, None, Rank.LIKE, rest=name))
    best = max(found, key=lambda each: (each.rank >= Rank.PADDED, each.length, each.rank), default=None)
    if best is None or best.rank < lowest:
        return None
    return best._replace(unit=unit_in(written, item), gives_way=item.headers.gives_way)


def _compared(name: str, words: Sequence[_Word], own: set[str], item: Field, lowest: Rank) -> Meaning | None:
    # A lone letter names a field only by its own label, as in Coefficient k.
    is_telling = len("".join(own)) > 2 or own in ({item.name}, {"δp"})
    if not all(any(_stands_for(word, whole) for word in words) for whole in own):
        is_like = lowest is Rank.LIKE and all(any(_is_like(word, whole) for word in words) for whole in own)
        return Meaning(item, None, Rank.LIKE, rest=name, length=len(own)) if is_like and is_telling else None
    others = [word for word in words if not any(_stands_for(word, whole) for whole in own)]
    if not (is_telling or item.headers.measured):
        return None
    places = [word.place for word in words if word not in others]
    rest = " ".join(each for at, each in enumerate(name.split()) if not min(places) <= at <= max(places))
    rank = _rank_beside(others, item) if is_telling else Rank.WITHIN
    return Meaning(item, None, rank, rest=rest.strip(" -–:,"), length=len(own))


def _rank_beside(others: Sequence[_Word], item: Field) -> Rank:
    """That of a header with these words besides a name of the field."""
    if all(word.text in NUMBER_SIGNS for word in others):
        return Rank.SHORTENED
    unknown = (word for word in others if not any(_stands_for(word, each) for each in _all_words(item)))
    return Rank.PADDED if all(_NEUTRAL.fullmatch(word.text) for word in unknown) else Rank.WITHIN


def closely(header: str, fields: tuple[Field, ...]) -> Meaning | None:
    """The one field whose name the header shortens or pads. A quantity must state a unit that fits."""
    written = parted(header)[1]

    def is_apt(found: Meaning) -> bool:
        item = found.field
        if item.quantity:
            return bool(found.unit or (not written and only_unit(item)))
        return item.is_chosen and item.required and not written

    first, second, *_ = *filter(is_apt, ranked(header, fields, Rank.PADDED)), None, None
    if first and second and first.field.name != second.field.name:
        return None if (first.rank, first.length) == (second.rank, second.length) else first
    return first


def likest(header: str, fields: Sequence[Field], lowest: Rank = Rank.LIKE) -> Field | None:
    """The field that the header's words are most like, unless its unit or another of its words denies it."""
    words, written = set(tokens(header)), stated_unit(header)
    for found in ranked(header, tuple(fields), lowest):
        item = found.field
        if words.isdisjoint(item.headers.never.split()) and (not is_unit(written) or unit_in(written, item)):
            return item
    return None
