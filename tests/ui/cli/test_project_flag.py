"""--project: a command's case names the cases and the equipment of a workbook."""

from dataclasses import replace
from pathlib import Path

import pytest

from core import api
from core.calculations.registry import CALCULATIONS
from core.calculations.shared.evaluator import Evaluator
from core.catalog.built_in import built_in
from core.catalog.kinds.regulator import Regulator
from core.declaring.records import Record, record_from, record_of
from core.language.messages import Style
from core.project.project import Project
from core.project.workbook.opening import open_project
from core.project.workbook.saving import save_project
from tests.support import edit_xlsx

# With x = 0, each of the 10 × 20 drippers gives 2 L/h at any pressure.
BLOCK = {"k": 2, "x": 0, "spacing": 1, "emitters": 20, "diameter": 16, "rows": 10, "row_spacing": 2}
SYSTEM = ("system", "--pipes", "pipes.csv", "--pressure", "200", "--project", "farm.xlsx")


def case(calculation, **fields):
    return record_of(CALCULATIONS[calculation].inputs, **fields)


@pytest.fixture
def farm(levada):
    Path("pipes.csv").write_text("From,To,Length (m),Bore (mm),Feeds\nA,B,10,50,North\n")
    mine = record_from(built_in(Regulator)[0]).with_values(name="mine")
    project = Project(
        Record({"client": "Client"}),
        {
            "regulator": (case("regulator", name="Last", model="mine", inlet=300, flow=1.5),),
            "block": (
                case("block", name="North", manifold_diameter=50, pressure=100, **BLOCK),
                case("block", name="Unfinished"),
            ),
        },
        {Regulator.KIND: (mine,)},
    )
    save_project(project, Path("farm.xlsx"), Style("pt"), Evaluator(project.catalog({})))
    return open_project(Path("farm.xlsx")).project


def flow(system):
    return system["results"]["shifts"][0]["flow_m3h"]


def test_a_case_names_the_projects_cases_and_only_it_is_printed(levada, farm):
    (system,) = levada(*SYSTEM, "--json")
    assert flow(system) == pytest.approx(0.4)
    pipes = [{"start": "A", "end": "B", "length": 10, "diameter": 50, "feeds": "north"}]
    assert flow(api.calculate("system", project="farm.xlsx", pressure=200, pipes=pipes)) == pytest.approx(0.4)


def test_the_projects_equipment_serves(levada, farm):
    flags = ("regulator", "--model", "mine", "--inlet", "300", "--flow", "1.5", "--json")
    levada(*flags, status=1)
    (found,) = levada(*flags, "--project", "farm.xlsx", "-o", "out.xlsx")
    assert found["results"] == api.recalculate("farm.xlsx")[0]["results"]
    assert api.recalculate("out.xlsx")[0]["results"] == found["results"]
    assert api.calculate("regulator", project="farm.xlsx", model="mine", inlet=300, flow=1.5) == found


def test_a_table_of_sources_goes_before_the_project(levada, farm):
    Path("blocks.csv").write_text(
        "Case,k,x,Spacing (m),Emitters,Bore (mm),Rows,Row spacing (m),Manifold bore (mm),"
        "Pressure (kPa)\nNorth,2,0,1,20,16,30,2,50,100\n"
    )
    (system,) = levada(*SYSTEM, "--blocks", "blocks.csv", "--json", "-o", "farm.xlsx")
    assert flow(system) == pytest.approx(1.2)
    assert "“North” is taken from the command's table" in levada.errors
    assert open_project(Path("farm.xlsx")).project == farm


def test_the_saved_workbook_holds_the_named_cases_and_no_others(levada, farm):
    levada(*SYSTEM, "-o", "out.xlsx")
    block, system = api.recalculate("out.xlsx")
    assert block["name"] == "North"
    assert flow(system) == pytest.approx(0.4)


def test_saving_to_the_project_adds_the_case_and_loses_nothing(levada, farm):
    for _ in range(2):
        levada(*SYSTEM, "--name", "Main", "-o", Path("farm.xlsx").resolve())
        opened = open_project(Path("farm.xlsx"))
        assert [each.name for each in opened.project.cases["system"]] == ["Main"]
        assert opened.project.with_cases("system", ()) == farm
        assert opened.style.language == "pt"
        assert not levada.errors
    levada(*SYSTEM, "--name", "main", "--filter-loss", "10", "-o", "farm.xlsx")
    assert "another case called “Main”" in levada.errors
    assert open_project(Path("farm.xlsx")).project == opened.project
    assert replace(open_project(Path("farm (Levada).xlsx")).project, cases={}) == replace(farm, cases={})


def test_a_project_with_the_users_own_sheet_is_left_alone(levada, farm):
    edit_xlsx(Path("farm.xlsx"), lambda book: book.create_sheet("Bills").append(["kept"]))
    before = Path("farm.xlsx").read_bytes()
    levada(*SYSTEM, "-o", "farm.xlsx")
    assert Path("farm.xlsx").read_bytes() == before
    assert "Bills" in levada.errors


def test_a_missing_file_or_name_is_told(levada, farm):
    levada(*SYSTEM[:-1], "gone.xlsx", status=2)
    assert "gone.xlsx" in levada.errors
    levada(*SYSTEM[:-1], "pipes.csv", status=2)
    assert "not a Levada project" in levada.errors
    with pytest.raises(api.LevadaError, match=r"gone\.xlsx"):
        api.calculate("system", project="gone.xlsx")
    levada(*SYSTEM[:-2], status=1)
    assert "add --project" in levada.errors
    Path("pipes.csv").write_text("From,To,Length (m),Bore (mm),Feeds\nA,B,10,50,South\n")
    (system,) = levada(*SYSTEM, "--json", status=1)
    assert "no case “South”" in system["error"]
    assert "can name: “North”" in levada.errors
