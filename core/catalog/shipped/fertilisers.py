"""The built-in fertilisers."""

from core.catalog.data_files import data_rows, optional_number
from core.catalog.kinds.fertiliser import REFERENCE, Fertiliser, Solubility
from core.catalog.sources import credit
from core.language.messages import T, joined

_HANDBOOK = T("CRC Handbook of Chemistry and Physics, 98th edition, via chicolucio/solutions")
_UREA = "Wikipedia, “Urea”; Admex International"
_WATER = 18.015  # g/mol


def _as_sold(anhydrous: float, salt: dict[str, str]) -> float:
    """g of the product for a kg of water. A hydrate weighs more, and brings water of its own."""
    extra = int(salt["waters"]) * _WATER / float(salt["molar_mass"]) if salt["waters"] else 0.0
    return round(anhydrous * (1 + extra) / (1 - anhydrous / 1000 * extra), 1)


def entries() -> list[Fertiliser]:
    published = data_rows("solubility")
    fertilisers = []
    for salt in data_rows("fertilisers"):
        curve = {
            float(row["temperature_c"]): _as_sold(float(row["g_per_kg_water"]), salt)
            for row in published
            if row["formula"] == salt["formula"]
        }
        sources = (_UREA if salt["id"] == "urea" else _HANDBOOK, salt["grade_source"])
        fertilisers.append(
            Fertiliser(
                name=salt["id"],
                standing=salt["standing"],
                source=credit(joined(filter(None, sources), "; ")),
                n=float(salt["n_pct"]) / 100,
                p2o5=float(salt["p2o5_pct"]) / 100,
                k2o=float(salt["k2o_pct"]) / 100,
                solubility=curve[REFERENCE],
                density=optional_number(salt["density_gl"]),
                advised=optional_number(salt["advised_gl"]),
                solubilities=tuple(Solubility(temperature=t, solubility=s) for t, s in curve.items()),
            )
        )
    return fertilisers
