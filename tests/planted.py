"""Cases with one planted fault each. A subject lists its own as PLANTED, in a module called planted.py."""

from typing import NamedTuple


class Planted(NamedTuple):
    code: str
    level: str
    calculation: str
    fields: dict
    names: tuple  # what the headline must hold: the fault, its place and its number
    sources: dict | None = None  # the cases that it names, by calculation, where core.api cannot take them
