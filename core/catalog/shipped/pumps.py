"""The built-in pumps."""

from itertools import groupby
from operator import itemgetter

from core.catalog.data_files import data_rows
from core.catalog.kinds.pump import Pump, PumpPoint
from core.catalog.sources import via
from core.language.messages import T
from core.language.units import M3_H, MCA, PERCENT, POWER
from core.language.words import tokens

_SOURCE = via(T("Schneider's charts"), T("Toguti/centrifugal-pump-selection and OpenCADIrrigation"))
_SMALL_SOURCE = via(
    T("Schneider's charts"), T("the polynomials of pedro-oliveira22/Algoritmo_BFT_Gerador (MIT)")
)


def _watts(cv: str) -> float:
    unit = POWER.unit("cv")
    assert unit is not None
    return unit.to_si(float(cv))


def _point(row: dict[str, str]) -> PumpPoint:
    return PumpPoint(
        flow=M3_H.to_si(float(row["flow_m3_h"])),
        head=MCA.to_si(float(row["head_m"])),
        efficiency=PERCENT.base.to_si(float(row["efficiency_pct"])),
        power=_watts(row["shaft_power_cv"]),
        npsh=MCA.to_si(float(row["npsh_required_m"])) if "npsh_required_m" in row else None,
    )


def _with_motors() -> list[Pump]:
    plates = {(row["model"], row["impeller_mm"]): row for row in data_rows("pump-shut-off")}
    curves = {
        key: list(rows) for key, rows in groupby(data_rows("pumps"), lambda r: (r["model"], r["impeller_mm"]))
    }
    return [
        Pump(
            name="-".join(tokens(f"{rows[0]['maker']} {model} {impeller}")),
            maker=rows[0]["maker"],
            model=f"{model} ({impeller} mm, {plates[model, impeller]['motor_cv']} cv)",
            source=_SOURCE,
            standing="confirmed",
            mounting="surface",
            speed=float(rows[0]["speed_rpm"]),
            shut_off=MCA.to_si(float(plates[model, impeller]["head_m"])),
            motor=_watts(plates[model, impeller]["motor_cv"]),
            points=tuple(map(_point, rows)),
        )
        for (model, impeller), rows in sorted(curves.items())
    ]


def _small() -> list[Pump]:
    """Surface pumps whose motor, shut-off head and NPSH are not known."""
    pumps = []
    curves = groupby(data_rows("pumps-small"), itemgetter("maker", "model", "impeller_mm", "stages"))
    for (maker, model, impeller, stages), points in curves:
        rows = list(points)
        impellers = impeller if stages == "1" else f"{stages} × {impeller}"
        pumps.append(
            Pump(
                name=f"{maker}-{model}-{impellers.replace(' × ', 'x')}".lower(),
                maker=maker,
                model=f"{model} ({impellers} mm)",
                source=_SMALL_SOURCE,
                standing="unconfirmed",
                edition=3,
                mounting="surface",
                speed=float(rows[0]["speed_rpm"]),
                points=tuple(map(_point, rows)),
            )
        )
    return pumps


def entries() -> list[Pump]:
    return [*_with_motors(), *_small()]
