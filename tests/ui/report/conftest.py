import pytest
from pypdf import PdfReader

from core.calculations.shared.evaluator import Evaluator
from core.catalog.catalog import Catalog
from core.language.messages import Style
from core.language.units import PRESETS
from core.project.workbook.saving import save_project
from ui.cli.main import run


@pytest.fixture
def report(qapp, tmp_path):
    def write(project, *flags, status=0):
        save_project(project, tmp_path / "a.xlsx", Style("pt", PRESETS["field"]), Evaluator(Catalog()))
        assert run(["report", str(tmp_path / "a.xlsx"), "-o", str(tmp_path / "a.pdf"), *flags]) == status
        pages = PdfReader(tmp_path / "a.pdf").pages
        return pages, [" ".join(page.extract_text().split()) for page in pages]

    return write
