"""The built-in drippers and sprinklers."""

import re
from functools import cache

from core.catalog.data_files import data_rows, measurements, optional_number
from core.catalog.kinds.dripper import Dripper, MeasuredPoint
from core.catalog.sources import LIMA_2006, OPEN_CAD, via
from core.language.messages import T
from core.language.units import KPA, L_H, MCA, MM, Unit

_MICROSPRINKLERS = ("Hadar 7110", "SuperNet LR", "GyroNet LR")


@cache
def _data_sheet(maker: str) -> str:
    return via(T("{maker} data sheet", maker=maker), OPEN_CAD)


def _of_a_maker(row: dict[str, str]) -> Dripper:
    def in_si(column: str, unit: Unit) -> float | None:
        return unit.to_si(float(row[column])) if row[column] else None

    spacing, k = optional_number(row["spacing_m"]), optional_number(row["k_L_h_with_head_in_m"])
    family = re.sub(r"\W+", "-", f"{row['maker']} {row['model']}".lower())
    return Dripper(
        name=f"{family}-{float(row['nominal_flow_L_h']):g}lh" + (f"-{100 * spacing:g}cm" if spacing else ""),
        standing="unconfirmed",
        maker=row["maker"],
        model=row["model"],
        source=_data_sheet(row["maker"]),
        flow=in_si("nominal_flow_L_h", L_H),
        pressure=in_si("nominal_head_m", MCA),
        k=k,
        x=optional_number(row["x"]),
        pressure_unit="mca",
        cv=optional_number(row["cv_fraction"]),
        bore=in_si("inside_mm", MM),
        spacing=spacing,
        loss_k=optional_number(row["kd"]),
        pressure_min=in_si("min_head_m", MCA),
        pressure_max=in_si("max_head_m", MCA),
    )


def _sprinkler(row: dict[str, str]) -> Dripper:
    is_compensating, flow = row["compensating"] == "yes", float(row["nominal_lh"])
    k, x = optional_number(row["k_lh_m"]), optional_number(row["x"])
    # A nozzle that is named by its flow would stand twice in the title.
    nozzle = "" if row["nozzle"] == row["nominal_lh"] else row["nozzle"]
    model = f"{row['model']} {'#' if row['maker'] == 'Senninger' else ''}{nozzle}".strip()
    return Dripper(
        name=f"{row['maker']} {row['model']} {row['nozzle']}".lower().replace(" ", "-"),
        # Senninger's flows agree with those of its UP3 nozzles.
        standing="confirmed" if row["maker"] == "Senninger" else "unconfirmed",
        edition=3,
        maker=row["maker"],
        model=model,
        source=_data_sheet(row["maker"]),
        works_as="microsprinkler" if row["model"] in _MICROSPRINKLERS else "sprinkler",
        flow=L_H.to_si(flow),
        pressure=None if is_compensating else MCA.to_si(float(row["nominal_m"])),
        # For kPa, since in metres the largest nozzles' k is more than the field takes.
        k=k * (KPA.factor / MCA.factor) ** x if k and x else None,
        x=x,
        pressure_min=MCA.to_si(float(row["min_m"])),
        pressure_max=MCA.to_si(float(row["max_m"])),
        throw=float(row["radius_at_nominal_m"]),
        throw_exponent=optional_number(row["radius_b"]),
    )


def entries() -> list[Dripper]:
    pressures, flows, _, cvs = measurements("hydrogol-test").tolist()
    points = tuple(
        MeasuredPoint(pressure=KPA.to_si(p), flow=L_H.to_si(q)) for p, q in zip(pressures, flows, strict=True)
    )
    hydrogol = Dripper(
        name="hydrogol",
        standing="measured",
        maker="Plastro",
        model="Hydrogol 12/25/1",
        source=LIMA_2006,
        k=0.08636,
        x=0.5052,
        cv=max(cvs) / 100,
        bore=MM.to_si(10.4),
        spacing=0.3,
        pressure_min=points[0].pressure,
        pressure_max=points[-1].pressure,
        points=points,
    )
    return [hydrogol, *map(_of_a_maker, data_rows("drippers")), *map(_sprinkler, data_rows("sprinklers"))]
