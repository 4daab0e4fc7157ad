from pypdf import PdfReader

from core.calculations.shared.evaluator import Evaluator
from core.catalog.catalog import Catalog
from core.language.messages import Style
from core.project.project import Project
from core.project.workbook.saving import save_project
from tests.core.calculations.drip.test_sprinklers import IMPACT, MICRO, ROWS
from tests.core.project.workbook.projects import case
from ui.cli.main import run


def test_a_report_of_sprinklers_never_calls_them_drippers(qapp, tmp_path):
    readings = [{"flow": flow} for flow in (2300, 2400) * 8]
    cases = {
        "dripper": (case("dripper", model=IMPACT["model"], pressure=400),),
        "lateral": (case("lateral", **MICRO, pressure=250),),
        "block": (case("block", **IMPACT, **ROWS, pressure=400),),
        "drip-check": (case("drip-check", model=IMPACT["model"], readings=readings),),
    }
    book, report = tmp_path / "a.xlsx", tmp_path / "a.pdf"
    save_project(Project(cases=cases), book, Style("pt"), Evaluator(Catalog()))
    assert run(["report", str(book), "-o", str(report)]) == 0
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(report).pages).split())
    for title in (
        "Vazão do aspersor",
        "Lateral de microaspersão",
        "Setor de aspersão",
        "Avaliação de aspersão",
    ):
        assert title in text
    assert [word for word in text.lower().split() if "gotej" in word] == []
