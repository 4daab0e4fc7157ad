from dataclasses import dataclass, replace

import pytest

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.calculation import Results
from core.calculations.shared.evaluator import Evaluator
from core.catalog.catalog import Catalog
from core.declaring.doubts import as_example
from core.declaring.fields import case, number, result
from core.declaring.records import record_of
from core.language.messages import Style, T
from core.language.units import NUMBER
from core.project.project import Project
from core.project.workbook.opening import open_project
from core.project.workbook.saving import save_project


@dataclass(frozen=True, kw_only=True)
class Inputs:
    own: float = number(T("Own"), NUMBER, 100)
    after: object = case(T("After"), "sum")


@dataclass(frozen=True, kw_only=True)
class Sum(Results):
    total: float = result(T("Total"), NUMBER)


def add(inputs, catalog):
    return Sum(headline=T("Sum"), total=inputs.own + (inputs.after.offer.total if inputs.after else 0))


SUM = replace(CALCULATIONS["regulator"], name="sum", inputs=Inputs, results=Sum, calculate=add)


@pytest.fixture(autouse=True)
def with_sums(monkeypatch):
    monkeypatch.setitem(CALCULATIONS, "sum", SUM)


def sums(*rows):
    return Project().with_cases("sum", (record_of(Inputs, name=n, own=v, after=a) for n, v, a in rows))


def answers(project, evaluator=None):
    outcomes = project.outcomes(evaluator or Evaluator(Catalog()))
    return [each.results.total if each.results else repr(each.problem) for each in outcomes]


def test_a_case_follows_its_source_through_a_chain():
    project, evaluator = sums(("c", 1, "B"), ("b", 2, "a"), ("a", 4, None)), Evaluator(Catalog(), keep=10)
    assert answers(project, evaluator) == [7, 6, 4]
    c, b, a = project.cases["sum"]
    assert answers(project.with_cases("sum", (c, b, a.with_values(own=10.0))), evaluator) == [13, 12, 10]
    assert "no case “a”" in answers(project.with_cases("sum", (c, b)), evaluator)[0]
    assert answers(project, evaluator) == [7, 6, 4]


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ([("b", 1, "a")], "After: The project has no case “a”"),
        ([("b", 1, "a"), ("a", -1, None)], "After: The case “a” has an error: Own: -1"),
        ([("b", 1, "a"), ("a", 1, None), ("A", 2, None)], "Several cases are called “a”"),
        ([("a", 1, "a")], "in a circle"),
        ([("a", 1, "b"), ("b", 1, "c"), ("c", 1, "a")], "in a circle"),
    ],
)
def test_a_source_that_cannot_serve(rows, said):
    assert said in answers(sums(*rows))[0]


def test_a_rename_is_followed_unless_the_name_is_another_case_s():
    project = sums(("c", 1, "a"), ("a", 4, None), ("b", 8, None))
    c, a, b = project.cases["sum"]
    assert answers(project.with_edited_cases("sum", (c, a.with_values(name="north"), b)))[0] == 5
    assert "no case “a”" in answers(project.with_edited_cases("sum", (c, a.with_values(name="b"), b)))[0]
    assert answers(project.with_edited_cases("sum", (c, b, a)))[0] == 5


def test_doubt_about_a_source_reaches_the_case_that_names_it():
    b, a = sums(("b", 1, "a"), ("a", 4, None)).cases["sum"]
    outcome = next(Project().with_cases("sum", (b, as_example(a))).outcomes(Evaluator(Catalog())))
    assert [(each.code, repr(each.message)[:7]) for each in outcome.warnings] == [("example_data", "In “a”:")]


def cans_and_pivot(design):
    cans = CALCULATIONS["catch-cans"].example().with_values(name="Cans", design=design)
    return Project(
        cases={"pivot": (CALCULATIONS["pivot"].example().with_values(name="P1"),), "catch-cans": (cans,)}
    )


def test_catch_cans_keep_their_pivot_through_a_save(tmp_path):
    save_project(cans_and_pivot("P1"), tmp_path / "a.xlsx", Style(), Evaluator(Catalog()))
    *_, cans = open_project(tmp_path / "a.xlsx").project.outcomes(Evaluator(Catalog()))
    assert any("Design “P1”" in repr(series.label) for series in cans.charts()[0].series)


def test_catch_cans_still_answer_without_their_pivot():
    *_, cans = cans_and_pivot("gone").outcomes(Evaluator(Catalog()))
    assert cans.results is not None
    assert "missing_source" in {each.code for each in cans.warnings}
