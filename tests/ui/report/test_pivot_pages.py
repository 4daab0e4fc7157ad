from itertools import pairwise

from matplotlib.text import Text

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.evaluator import Evaluator
from core.catalog.catalog import Catalog
from core.declaring.records import Record
from core.language.messages import Style
from core.project.project import Project
from tests.core.project.workbook.projects import case
from ui.report.compose import compose
from ui.report.content import Report


def blocks(*checks, **parts):
    pivot = CALCULATIONS["pivot"].example().with_values(name="Pivô")
    project = Project(cases={"pivot": (pivot,), "regulator-check": checks})
    outcomes = list(project.outcomes(Evaluator(Catalog())))
    return compose(Report(Record(), outcomes, Style("pt"), Catalog(), **parts)).blocks


def test_the_installer_s_sheet_goes_span_by_span_and_ends_with_the_parts():
    sheet = "".join(block.html for block in blocks(body=False))
    headings = [*(f"Lance {number}:" for number in range(1, 8)), "Balanço: de 378 m a 396 m", "Peças"]
    starts = [sheet.index(heading) for heading in headings]
    # 54 m and 18 m, at 2.25 m.
    assert [sheet[start:end].count("☐") for start, end in pairwise(starts)] == [24] * 7 + [8]
    assert "Lance 8" not in sheet and "Tampão" in sheet[starts[-1] :]


def test_checked_regulators_are_drawn_on_their_pivot():
    reading = {"model": "PSR-2", "chart": "Pivô", "inlet": 250, "measured": 120}
    checks = [case("regulator-check", **reading, outlet_number=outlet) for outlet in (60, 110)]
    figures = [placed.drawn for block in blocks(*checks) for placed in block.pictures]
    assert "Substituir (2)" in {label.get_text() for figure in figures for label in figure.findobj(Text)}
