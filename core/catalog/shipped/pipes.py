"""The built-in pipes."""

from collections.abc import Iterator
from fractions import Fraction

from core.catalog.data_files import data_rows
from core.catalog.kinds.pipe import Pipe
from core.catalog.sources import OPEN_CAD, TEXTBOOK, via
from core.language.messages import T
from core.language.units import INCH, KPA, MCA, MM, PSI

_BRAZILIAN_COPIES = T("OpenCADIrrigation and PoucaAgua/irrigation-design-system-backend")
_AMERICAN = via("ASTM D2241", T("the fluids library"))
_POLYETHYLENE = via("ISO 4427", OPEN_CAD)
_STEEL = via("NBR 5580", T("the table of Aços Continente"))
# The design stress of PVC 1120, which gives a pipe's rating as 2·S / (SDR − 1).
_DESIGN_STRESS = PSI.to_si(2000)
_FRACTIONS = {".25": "¼", ".5": "½", ".75": "¾"}


def _printed(inches: str) -> str:
    whole, point, part = inches.partition(".")
    return whole.lstrip("0") + _FRACTIONS.get(point + part, "")


def _brazilian() -> Iterator[Pipe]:
    for row in data_rows("pipes-brazil"):
        family, rating = "PVC DEFOFO" if row["series"] == "DEFOFO" else "PVC", row["class_pn_m"]
        yield Pipe(
            name=f"{family.split()[-1].lower()}-dn{row['dn']}-pn{rating}",
            model=f"{family} DN {row['dn']} PN {rating}",
            source=via(row["series"], _BRAZILIAN_COPIES),
            standing="confirmed" if row["wall_confirmed_by_second_source"] == "yes" else "unconfirmed",
            outside=MM.to_si(float(row["outside_mm"])),
            wall=MM.to_si(float(row["wall_mm"])),
            rating=MCA.to_si(float(rating)),
            series=f"{family} PN {rating}",
            material="pvc",
        )


def _american() -> Iterator[Pipe]:
    for row in data_rows("pipes-us"):
        size = f"{float(row['nominal_in']):g}"
        series = f"PVC {row['series']} SDR {row['sdr']}"
        yield Pipe(
            name=f"{row['series'].lower()}-{size}in-sdr{row['sdr']}",
            model=f'PVC {row["series"]} {_printed(size)}" SDR {row["sdr"]}',
            source=_AMERICAN,
            standing="unconfirmed",
            outside=MM.to_si(float(row["outside_mm"])),
            wall=MM.to_si(float(row["wall_mm"])),
            rating=2 * _DESIGN_STRESS / (float(row["sdr"]) - 1),
            series=series,
            material="pvc",
        )


def _of_pivots() -> Iterator[Pipe]:
    for row in data_rows("pipes-pivot"):
        outside, inside = INCH.to_si(float(row["outside_in"])), INCH.to_si(float(row["inside_in"]))
        yield Pipe(
            name=f"pivot-{row['outside_in']}in",
            model=f'{row["printed"]}" pivot pipe',
            source=TEXTBOOK,
            standing="unconfirmed",
            outside=outside,
            wall=(outside - inside) / 2,
            material="steel",
        )


def _of_polyethylene() -> Iterator[Pipe]:
    for row in data_rows("pipes-pe100"):
        size, bar = row["outside_mm"], row["pn_bar"]
        yield Pipe(
            name=f"pe100-de{size}-pn{bar}",
            model=f"PE 100 DE {size} PN {bar} SDR {row['sdr']}",
            source=_POLYETHYLENE,
            standing="confirmed" if row["two_copies"] == "yes" else "unconfirmed",
            edition=3,
            outside=MM.to_si(float(size)),
            wall=MM.to_si(float(row["wall_mm"])),
            # This standard's PN is in bar, where that of Brazilian PVC is in mca.
            rating=KPA.to_si(100 * float(bar)),
            series=f"PE 100 PN {bar}",
            material="pe",
        )


def _of_steel() -> Iterator[Pipe]:
    for row in data_rows("pipes-steel"):
        size = f"{float(sum(map(Fraction, row['inches'].split()))):g}"
        yield Pipe(
            name=f"steel-{size}in-{row['class']}",
            model=f'Steel {_printed(size)}", {row["class"]} class',
            source=_STEEL,
            standing="unconfirmed",
            edition=3,
            outside=MM.to_si(float(row["outside_mm"])),
            wall=MM.to_si(float(row["wall_mm"])),
            series=f"NBR 5580 {row['class'][0].upper()}",
            material="steel",
        )


def entries() -> list[Pipe]:
    return [*_brazilian(), *_of_polyethylene(), *_of_steel(), *_of_pivots(), *_american()]
