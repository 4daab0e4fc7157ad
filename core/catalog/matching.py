"""Finding equipment by a name as people write it."""

import difflib
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import TypeVar

from core.catalog.equipment import Equipment
from core.language.messages import Refusal, Style, T, in_every_language, joined
from core.language.words import fold, tokens

Kind = TypeVar("Kind", bound=Equipment)
_FILLER = {"psi", "vrp", "prv", "regulador", "regulator", "valvula", "valve", "registro", "de", "gaveta"}


@lru_cache(maxsize=4096)
def _words(text: str) -> tuple[str, ...]:
    return tuple(word for word in tokens(text) if word not in _FILLER)


@lru_cache(maxsize=4096)
def _key(text: str) -> str:
    """Letters run together, but numbers stay apart: PSR-2-10 is not PSR-21-0."""
    return re.sub(r"(?<=\D) | (?=\D)", "", " ".join(_words(text)))


def _names(entry: Equipment) -> list[str]:
    return [entry.name, *in_every_language(entry.title), entry.model, *entry.other_names]


def candidates(kind: type[Equipment], entries: Sequence[Equipment], text: str) -> list[Equipment]:
    """The entries that `text` may name, by the strictest rule that finds any. Raises Refusal."""
    written = fold(text).strip()
    found = (
        [entry for entry in entries if fold(entry.name) == written]
        or kind.named_by(entries, text)
        or [entry for entry in entries if _key(text) and _key(text) in map(_key, _names(entry))]
    )
    if found:
        return found
    found = [entry for entry in entries if _made_of(_words(text), _words(" ".join(_names(entry))))]
    # "Senninger PSR" is another valve than the PSR-2: a lone match must spell its model out.
    return [] if len(found) == 1 and not _names_model(text, found[0]) else found


def match(kind: type[Equipment], entries: Sequence[Equipment], text: str) -> Equipment:
    """The one entry that `text` names. Raises Refusal, listing the nearest, if none or several do."""
    found = candidates(kind, entries, text)
    if len(found) == 1:
        return found[0]
    if found:
        raise Refusal(T("“{text}” could be any of: {names}.", text=text, names=_listed(found)))
    if not entries:
        raise Refusal(T("“{text}” is not in the catalogue, which has none of this kind yet.", text=text))
    nearest = sorted(entries, key=lambda entry: -max(_likeness(text, name) for name in _names(entry)))
    raise Refusal(
        T("“{text}” is not in the catalogue. The nearest: {names}.", text=text, names=_listed(nearest[:5]))
    )


def filtered(entries: Sequence[Kind], typed: str, style: Style) -> list[Kind]:
    """The entries in whose title, ID, standing or range each typed word or number begins something."""
    wanted = _search_terms(typed)
    if not wanted:
        return list(entries)

    def has_all(*parts: object) -> bool:
        terms = _search_terms(" ".join(map(style.text, parts)))
        return all(any(term.startswith(word) for term in terms) for word in wanted)

    named = [entry for entry in entries if has_all(entry.title, entry.name, *entry.other_names)]
    seen = set(map(id, named))
    return named + [
        entry
        for entry in entries
        if id(entry) not in seen
        and has_all(
            entry.PLURAL, entry.title, entry.name, entry.standing_in_words, entry.tested(), entry.source
        )
    ]


def _search_terms(text: str) -> list[str]:
    """A fraction stays whole, and so does a decimal, with either mark: 1,6 finds 1.60 L/h."""
    spaced = fold(re.sub(r"(?<=\d)(?=[¼½¾⅝])", " ", text)).replace(",", ".").replace("⁄", "/")
    return re.findall(r"[^\W\d_]+|\d+(?:[./]\d+)?", spaced)


def _made_of(query: tuple[str, ...], words: tuple[str, ...]) -> bool:
    """Whether every word of the query is one of `words`, or several of them run together."""
    letters = "|".join(re.escape(word) for word in set(words) if not word.isdigit())
    return any(not word.isdigit() for word in query) and all(
        word in words if word.isdigit() else len(word) < 40 and re.fullmatch(f"(?:{letters})+", word)
        for word in query
    )


def _names_model(text: str, entry: Equipment) -> bool:
    if not entry.BY_LOOSE_WORDS or not entry.model:
        return False
    model = _words(re.sub(r"\(.*|\d+(/\d+)+", "", entry.model))
    family = model[:-1] if len(model) > 1 and model[-1].isdigit() else model
    return _key(" ".join(family)) in _key(text)


def _likeness(text: str, name: str) -> float:
    return difflib.SequenceMatcher(None, _key(text[:100]), _key(name)).ratio()


def _listed(entries: Sequence[Equipment]) -> T:
    return joined((entry.name for entry in entries), ", ")
