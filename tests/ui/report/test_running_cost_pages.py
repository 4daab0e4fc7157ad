from pypdf import PdfReader

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.evaluator import Evaluator
from core.catalog.catalog import Catalog
from core.language.messages import Style
from core.project.project import Project
from core.project.workbook.saving import save_project
from tests.core.calculations.running_costs.cases import NEW, PUMP, YEAR
from tests.core.project.workbook.projects import case
from ui.cli.main import run


def last_page(folder, cases):
    book, report = folder / "a.xlsx", folder / "a.pdf"
    save_project(Project(cases=cases), book, Style("pt"), Evaluator(Catalog()))
    assert run(["report", str(book), "-o", str(report), "--case", "Casa"]) == 0
    return " ".join(PdfReader(report).pages[-1].extract_text().split())


def test_a_pump_with_every_fault_keeps_to_one_page(qapp, tmp_path):
    readings = {**NEW, **YEAR, "discharge": "57 mca", "downstream": "35 mca", "power": 21}
    page = last_page(tmp_path, {"pump-test": (case("pump-test", name="Casa", pump=PUMP, **readings),)})
    assert page.startswith("Teste de bomba · Casa ■ Perigo")
    for words in ("R$ 21.000 por ano", "Conserto", "Rotor menor", "Rotação menor", "Não as some", "Suposto"):
        assert words in page


def test_a_pivot_s_page_has_its_order_and_its_timer_table(qapp, tmp_path):
    pivot = CALCULATIONS["pivot"].example().with_values(name="Norte")
    hours = case("run-time", name="Casa", feeds="Norte", need=5, interval=2, power=40, price=0.7, discount=60)
    page = last_page(tmp_path, {"pivot": (pivot,), "run-time": (hours,)})
    assert page.startswith("Tempo de irrigação · Casa Dê uma volta a")
    assert "Tempo de uma volta" in page and "por mês" in page
