"""The built-in block valves."""

from core.catalog.data_files import data_rows
from core.catalog.kinds.control_valve import ControlValve
from core.catalog.sources import via
from core.language.messages import T
from core.language.units import MM


def entries() -> list[ControlValve]:
    return [
        ControlValve(
            name=f"bermad-ir-100-{row['size'].replace(' ', '-').lower()}",
            maker="Bermad",
            model="IR-100 " + row["size"].replace(".5", "½").replace("in", '"'),
            source=via(T("Bermad's data sheet"), "OpenCADIrrigation"),
            standing="unconfirmed",
            kv=float(row["kv_m3_h_per_sqrt_bar"]),
            bore=MM.to_si(float(row["dn_mm"])),
        )
        for row in data_rows("valves-control")
    ]
