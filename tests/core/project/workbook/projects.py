"""A project with every calculation, table and kind of equipment."""

import datetime
import errno
from dataclasses import replace
from pathlib import Path
from unittest import mock

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.evaluator import Evaluator
from core.catalog.built_in import KINDS, built_in
from core.catalog.catalog import Catalog
from core.catalog.kinds.injector import Injector
from core.declaring.doubts import as_example
from core.declaring.records import Doubt, Record, record_from, record_of
from core.language.messages import Style
from core.project.project import Project
from core.project.workbook.saving import save_project
from core.project.workbook.sheet import Sheet
from core.project.workbook.writer import write_project


def save(project, path, style=None, own=None):
    return save_project(project, path, style or Style(), Evaluator(project.catalog(own or {}))).path


def save_plain(project, path, style=None):
    """Without charts and print titles, which take LibreOffice four fifths of its time."""
    with mock.patch.object(Sheet, "repeat_in_print"):
        write_project(project, path, style or Style(), Evaluator(project.catalog({})), charts=False)
    return path


def hold(patch, path):
    """As Excel holds a file in a OneDrive folder."""
    opening = Path.open

    def refusing(file, *arguments, **more):
        if file == path:
            raise PermissionError(errno.EACCES, "Permission denied")
        return opening(file, *arguments, **more)

    patch.setattr(Path, "open", refusing)


def cell_under(sheet, header, row=2):
    return sheet.cell(row, next(cell.column for cell in sheet[1] if str(cell.value).startswith(header)))


def case(calculation, own=None, **fields):
    record = record_of(CALCULATIONS[calculation].inputs, **fields)
    return Record(record.values, record.tables, own or {})


def troubled_project(sound=1):
    """Sound regulators; last of all, two that share one problem and a pipe at twice its class."""
    valve = {"model": "senninger-psr2-10", "flow": 2}
    regulators = [case("regulator", name=f"Sound {n}", inlet=250, **valve) for n in range(sound)]
    regulators += [case("regulator", name=name, inlet=50, **valve) for name in ("Hill", "Ridge")]
    pipe = {"start": "A", "end": "B", "length": 10, "pipe": "pvc-dn75-pn40", "flow": 5, "pressure": "10 mca"}
    system = case("system", name="Main", pressure="80 mca", pipes=[pipe])
    return Project(Record(), {"regulator": tuple(regulators), "system": (system,)})


def own_equipment():
    copies = {
        kind.KIND: (record_from(built_in(kind)[0]).with_values(name=f"my {kind.KIND}"),)
        for kind in KINDS
        if built_in(kind)
    }
    by_flow = record_from(Catalog().find(KINDS[0], "fabrimar-exact-20-curves")).with_values(name="by flow")
    table = [{"inlet": 200, "outlet": 150, "motive_flow": 1, "suction": 80}]
    return {
        **copies,
        "regulator": (*copies["regulator"], by_flow),
        "injector": (record_of(Injector, name="made up", points=table),),
    }


def contents(project):
    """As plain data, to compare with what a release read from its own sample."""

    def plain(record):
        parts = {
            "values": {name: getattr(value, "text", value) for name, value in record.values.items()},
            "tables": {name: list(map(plain, rows)) for name, rows in record.tables.items()},
            "own": {header: str(cell) for header, cell in record.own.items()},
            "doubts": [[*doubt[:3], list(doubt.fields)] for doubt in record.doubts],
        }
        return {name: part for name, part in parts.items() if part}

    return {
        "details": plain(project.details),
        "cases": {name: list(map(plain, records)) for name, records in project.cases.items()},
        "equipment": {name: list(map(plain, records)) for name, records in project.equipment.items()},
    }


def full_project():
    cases = {name: (each.example().with_values(name="Example"),) for name, each in CALCULATIONS.items()}
    notes = {"Plot": "=A1", "Seen": datetime.datetime(2026, 3, 4), "Flow": 7.0}
    cases["regulator"] += (
        case("regulator", notes, name="Own", model="my regulator", inlet="30 mca", flow=2, remark="A\nB"),
        case("regulator", name="Wrong", model="no such", inlet="abc", flow=-1),
    )
    profile = [{"distance": 0, "elevation": 10}, {"distance": 50, "elevation": 9}]
    cases["lateral"] += (
        case(
            "lateral",
            name="Hill",
            k=0.5,
            x=0.5,
            pressure_unit="mca",
            length=30,
            spacing=0.5,
            diameter=16,
            tank_height=3,
            profile=profile,
            bores=[{"diameter": 20}],
        ),
    )
    spans = [{"length": 50, "elevation": 1}, {"length": 10, "overhang": "yes"}]
    nozzles = [{"outlet": 5, "size": "#12"}, {"outlet": 10, "diameter": 6}]
    cases["pivot"] += (
        case("pivot", name="Installed", spacing=5, diameter=150, pressure=200, spans=spans, nozzles=nozzles),
    )
    doubt = Doubt("column", "Desnível (%)", "Dados!C2:C9", ("slope",))
    cases["lateral"] = (as_example(cases["lateral"][0]), replace(cases["lateral"][1], doubts=(doubt,)))
    details = Record(
        {"client": "Cliente & Cia", "farm": "São João", "consultant": "+Consultoria", "date": "04/03/2026"}
    )
    details = details.with_values(
        registration="0123-D", art="007", conclusions="Trocar as VRP.\nMedir de novo."
    )
    return Project(details, cases, own_equipment())
