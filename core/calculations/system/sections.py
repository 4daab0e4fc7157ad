"""A row of the table of pipes as elements: a booster, the pipe and a valve."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from core.calculations.system.elements.element import Element
from core.calculations.system.elements.line import Booster, LaidPipe, LineValve
from core.calculations.system.pipe_row import PipeRow, row_error
from core.catalog.catalog import Catalog
from core.catalog.kinds.pipe import STEEL_ROUGHNESS, Pipe
from core.hydraulics.network.tree import path_to
from core.hydraulics.pipes import PLASTIC_ROUGHNESS
from core.language.messages import Refusal, T
from core.language.units import BAR, MCA, PRESSURE
from core.language.words import tokens

_MATERIAL_WORDS = {
    "pvc": {"pvc", "defofo"},
    "pe": {"pe", "pe100", "pead", "hdpe", "polietileno", "polyethylene"},
    "steel": {"steel", "aco", "galvanizado", "galvanised", "galvanized", "zincado"},
}
# A PN up to the first is in bar, and one from the second is in mca. Between them pipes are sold in both.
_HIGHEST_PN_IN_BAR, _LOWEST_PN_IN_MCA = 16, 30
_MARKING = re.compile(r"(?:dn|de|pn)? *(\d{1,4}(?:[.,]\d{1,2})?) *(mm|mca|m|bar)?", re.IGNORECASE)
OTHER_MATERIAL = "other"  # one that was named, and that Levada has no figures for
_UNSIZED_BORE = 1.0  # m; what an empty row has until it is sized


@dataclass(frozen=True)
class Section:
    row: PipeRow
    pipe: LaidPipe
    elevation: float  # of its far end
    booster: Booster | None
    valve: LineValve | None  # for all that lies beyond it; an outlet holds its own
    is_sized: bool  # its pipe is Levada's choice

    @property
    def name(self) -> str:
        return f"{self.row.start} – {self.row.end}"

    @property
    def elements(self) -> list[Element]:
        """In the water's order."""
        return [each for each in (self.booster, self.pipe, self.valve) if each]

    def with_pipe(self, entry: Pipe) -> "Section":
        return replace(self, pipe=_laid(self.row, entry, self.pipe.celsius))


def valve_of(row: PipeRow) -> LineValve | None:
    kv = row.valve.kv if row.valve else row.kv
    return LineValve(kv, row.setting or math.inf) if kv or row.setting else None


def material_in(text: str) -> str | None:
    """
    >>> material_in("Aço galvanizado"), material_in("PVC DEFOFO"), material_in("ferro fundido")
    ('steel', 'pvc', None)
    """
    words = set(tokens(text))
    return next((material for material, names in _MATERIAL_WORDS.items() if words & names), None)


def marking(prefix: str, typed: str) -> str:
    """A DN or a PN as the catalogue writes it. A size in inches stays as it is.

    >>> marking("DN", "75 mm"), marking("PN", "pn12,5"), marking("PN", "40.0"), marking("DN", '2"')
    ('DN 75', 'PN 12.5', 'PN 40', '2"')
    """
    found = _MARKING.fullmatch(typed.strip())
    return f"{prefix} {float(found[1].replace(',', '.')):g}" if found else typed.strip()


def _class_printed(typed: str) -> float | None:
    found = _MARKING.fullmatch(typed.strip())
    if found is None:
        return None
    pn, unit = float(found[1].replace(",", ".")), PRESSURE.unit(found[2] or "")
    if unit is None and _HIGHEST_PN_IN_BAR < pn < _LOWEST_PN_IN_MCA:
        return None
    return (unit or (BAR if pn <= _HIGHEST_PN_IN_BAR else MCA)).to_si(pn) or None


def _laid(row: PipeRow, entry: Pipe | None, celsius: float) -> LaidPipe:
    material = (entry.material if entry else None) or material_in(row.material)
    if material is None and entry is None and row.material:
        material = OTHER_MATERIAL
    usual_roughness = STEEL_ROUGHNESS if material == "steel" else PLASTIC_ROUGHNESS
    return LaidPipe(
        length=row.length,
        bore=entry.bore if entry else row.diameter or _UNSIZED_BORE,
        celsius=celsius,
        loss_k=row.loss_k or 0.0,
        roughness=usual_roughness if row.roughness is None else row.roughness,
        entry=entry,
        rating=row.rating or (entry.rating if entry else None) or _class_printed(row.pn),
        material=material,
    )


def _named_in_parts(row: PipeRow, index: int, catalog: Catalog) -> Pipe | None:
    """The catalogue's pipe of that material, DN and PN. None if they give no size."""
    if not row.dn and not _names_a_size(row.material):
        return None
    parts = [row.material, marking("DN", row.dn), marking("PN", row.pn)]
    try:
        return catalog.find(Pipe, " ".join(filter(None, parts)))
    except Refusal as refusal:
        raise row_error(refusal.message, "dn" if row.dn else "material", index) from None


def _names_a_size(material: str) -> bool:
    """People write a pipe's whole name under Material. The numbers of a grade or a class are no size.

    >>> _names_a_size("PVC DN 75 PN 40"), _names_a_size("PE 100 PN 10")
    (True, False)
    """
    return bool(re.search(r"\d", re.sub(r"\b(pe ?100|(pn|sdr|nbr) ?[\d.,]+)", "", material.lower())))


def _elevation(index: int, rows: Sequence[PipeRow], parents: tuple[int, ...]) -> float:
    """An elevation goes before a rise, and a pipe with neither is level."""
    height = 0.0
    for row in (rows[pipe] for pipe in path_to(index, parents)):
        height = height + (row.rise or 0.0) if row.elevation is None else row.elevation
    return height


def sections_of(
    rows: Sequence[PipeRow], parents: tuple[int, ...], celsius: float, catalog: Catalog
) -> tuple[Section, ...]:
    sections = []
    for index, row in enumerate(rows):
        entry = row.pipe or (None if row.diameter else _named_in_parts(row, index, catalog))
        pipe = _laid(row, entry, celsius)
        if row.roughness and row.roughness > 0.05 * pipe.bore:
            raise row_error(T("It is too large for this bore."), "roughness", index)
        booster = Booster(row.boost) if row.boost else None
        valve = None if row.feeds or row.flow else valve_of(row)
        is_sized = entry is None and row.diameter is None
        sections.append(Section(row, pipe, _elevation(index, rows, parents), booster, valve, is_sized))
    return tuple(sections)
