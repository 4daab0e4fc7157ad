"""The built-in end guns."""

from core.catalog.data_files import data_rows
from core.catalog.kinds.end_gun import EndGun
from core.catalog.sources import credit
from core.language.messages import T
from core.language.units import FLOW, LENGTH, M3_H, MCA, METRE, PRESSURE

_SOURCE = credit(T("Nelson SR100, model-transcribed from OpenCADIrrigation"))
_RATED_HEAD = 50


def _entry(nozzle: str, row: dict[str, float]) -> EndGun:
    return EndGun(
        name=f"nelson-sr100-{nozzle}",
        maker="Nelson",
        model=f"SR100 {nozzle} mm",
        source=_SOURCE,
        standing="unconfirmed",
        rated_pressure=PRESSURE.store(_RATED_HEAD, MCA),
        flow=FLOW.store(row["k_m3_h_with_head_in_m"] * _RATED_HEAD ** row["x"], M3_H),
        exponent=row["x"],
        throw=LENGTH.store(row["radius_coefficient_m"] * _RATED_HEAD ** row["radius_exponent"], METRE),
        throw_exponent=row["radius_exponent"],
        pressure_min=PRESSURE.store(row["min_head_m"], MCA),
        pressure_max=PRESSURE.store(row["max_head_m"], MCA),
    )


def entries() -> list[EndGun]:
    return [
        _entry(row["taper_nozzle_mm"], {column: float(cell) for column, cell in row.items()})
        for row in data_rows("end-guns")
    ]
