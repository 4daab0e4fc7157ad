from pypdf import PdfReader
from PyQt6.QtPrintSupport import QPrinter

from core.calculations.registry import CALCULATIONS
from core.catalog.catalog import Catalog
from core.declaring.doubts import as_example
from core.declaring.records import Record
from core.language.messages import Style
from core.language.units import PRESETS
from core.project.example import example_project
from core.project.project import Project
from tests.core.project.workbook.projects import case, troubled_project
from tests.support import ROOT, evaluate
from ui.report.compose import compose
from ui.report.content import Report
from ui.report.pages import Pages


def project_of(details=(), **cases):
    return Project(
        Record(dict(details)), {name.replace("_", "-"): tuple(rows) for name, rows in cases.items()}
    )


def example_of(name):
    return CALCULATIONS[name].example().with_values(name="Exemplo")


def test_it_opens_with_the_answer_and_a_place_to_sign(report):
    details = {"farm": "Boa Vista", "consultant": "Consultoria", "registration": "123/D", "art": "456"}
    details["conclusions"] = "Trocar o registro.\nVoltar em maio."
    valve = case(
        "gate-valve", name="Cabeçal", size="2 1/2", flow=20, differential="5 mca", remark="Volante duro."
    )
    pages, texts = report(
        project_of(details, gate_valve=[valve]), "--logo", str(ROOT / "resources" / "levada.png")
    )
    order = ("Boa Vista", "Cabeçal ✓ Tudo em ordem Feche 12½ voltas", "O que fazer", "Nada a corrigir")
    order += ("Trocar o registro. Voltar em maio.", "123/D", "456")
    places = [texts[0].index(words) for words in order]
    assert places == sorted(places) and "Sumário" not in texts[0]
    assert all(words in texts[1] for words in ("Sumário", "Volante duro.", "5 mca", "Voltas fechadas"))
    whole = " ".join(texts)
    assert whole.index("últimas voltas") > whole.rindex("Apêndice: Notas")
    assert all(
        words in " ".join(texts) for words in ("ESALQ", "medido em artigo", f"Página 1 de {len(pages)}")
    )
    assert [round(float(size)) for size in pages[0].mediabox[2:]] == [595, 842]
    # The logo alone: the chart is lines and text.
    assert [image.image.width for page in pages for image in page.images] == [128]


def test_the_bookmarks_and_contents_lead_to_their_pages(report, tmp_path):
    _, texts = report(project_of(lateral=[example_of("lateral")], pivot=[example_of("pivot")]))
    reader = PdfReader(tmp_path / "a.pdf")
    marks = {
        m.title: reader.get_destination_page_number(m) for m in reader.outline if not isinstance(m, list)
    }
    assert marks["Apêndice: Métodos e fontes"] > 0 and all(
        title in texts[page] for title, page in marks.items()
    )
    assert f"Métodos e fontes {marks['Apêndice: Métodos e fontes'] + 1}" in " ".join(texts)


def test_twenty_regulators_make_at_most_three_pages_with_a_list_to_replace(report):
    checks = [
        case("regulator-check", name=f"V{n}", model="PSR-2", inlet=300 - 9 * n, nozzle=f"#{n + 6}",
             hours=9000, measured=120 if n in (4, 17) else 74)
        for n in range(1, 21)
    ]  # fmt: skip
    pages, texts = report(project_of(regulator_check=checks))
    assert len(pages) <= 3 and "Troque 2 de 20 reguladores: V4 e V17" in texts[0]
    assert " ".join(texts).count("Exact-20") == 1 and "Suposto: " in " ".join(texts)


def test_long_tables_are_appendices_and_made_up_readings_say_so(report):
    project = project_of(catch_cans=[as_example(example_of("catch-cans"), "readings")])
    short, full = (" ".join(report(project, *flags)[1]) for flags in ((), ("--appendices",)))
    assert "Inventado" in short and "Todos os valores" not in short and "(dados inventados)" not in short
    assert "Todos os valores" in full and "(dados inventados)" in full


def test_the_installer_s_sheet_has_every_outlet_under_a_repeated_header(report):
    pivot = case("pivot", length=400, spacing=2.3, diameter=162.7, flow=200, pressure=250, model="PSR-2")
    _, texts = report(project_of(pivot=[pivot]), "--lang", "en", "--units", "us")
    sheets = [text for text in texts if "☐" in text]
    assert len(sheets) > 1 and all("Radius (ft)" in text for text in sheets)
    assert sum(text.count("☐") for text in sheets) == 173
    assert "☐" not in " ".join(report(project_of(pivot=[pivot]), "--no-handouts")[1])


def test_the_injection_plan_has_a_page_of_its_own(report):
    _, texts = report(project_of({"farm": "Boa Vista"}, injection=[example_of("injection")]))
    (poster,) = [text for text in texts if "Dissolva" in text]
    assert poster.startswith("Plano de injeção · Boa Vista") and poster is texts[-1]
    assert "refluxo" in poster and "Métodos" not in poster


def test_each_shift_has_its_own_poster_which_names_its_blocks(report):
    farm = example_project("en")
    cases = {name: farm.cases[name] for name in ("block", "system", "injection")}
    first, second = [
        text for text in report(Project(Record(), cases), "--lang", "en")[1] if "Dissolve" in text
    ]
    assert "Shift 1: Block 1, Block 2" in first and "Open only “Block 1”, “Block 2”" in first
    assert "Open only “Block 3”" in second and "Block 1" not in second
    # 20 rows on two sides, 80 m by 3.5 m, are 1.12 ha a block, and 36 rows are 2.016 ha. Urea is 45% N.
    assert "49.8 kg" in first and "44.8 kg" in second


def test_a_print_that_does_not_start_is_no_error(qapp, tmp_path):
    outcome = evaluate(CALCULATIONS["regulator"], example_of("regulator"), Catalog())
    pages, printer = Pages(compose(Report(Record(), [outcome], Style(), Catalog()))), QPrinter()
    printer.setOutputFileName(str(tmp_path / "no such folder" / "a.pdf"))
    pages.paint(printer)
    assert not printer.paintingActive()


def test_the_user_s_text_stays_text_and_an_error_is_reported(report):
    readings = [{"line": "$x^{$ <i>", "radius": radius, "depth": 5} for radius in (10, 20)]
    cases = {
        "regulator": (case("regulator", name="<img src=a>", model="<b>x</b>"),),
        "catch-cans": (case("catch-cans", readings=readings),),
    }
    whole = " ".join(report(Project(Record({"client": "<b>A</b> & $x$"}), cases), status=1)[1])
    for words in ("<b>A</b> & $x$", "<img src=a>", "“<b>x</b>” não está", "$x^{$ <i>"):
        assert words in whole


def test_the_gravest_comes_first_with_its_remedy_and_a_shared_cause_is_told_once(report):
    project = troubled_project(sound=9)
    text = report(project, "--lang", "en")[1][0]
    danger = evaluate(CALCULATIONS["system"], project.cases["system"][0], Catalog()).warnings[0]
    order = ("Main ■ Danger · item 1", "What to do", "1 ■ Danger Main:")
    order += (Style("en", PRESETS["field"]).text(danger.remedy), "2 ▲ Problem Hill and Ridge:")
    places = [text.index(words) for words in order]
    assert places == sorted(places) and text.count("Hill and Ridge") == 1


def test_a_poster_gives_its_order_under_the_trouble_and_keeps_to_its_page(report):
    plan = example_of("injection").with_values(stock_volume=0.02)
    poster = report(project_of(injection=[plan]), "--lang", "en")[1][-1]
    assert poster.startswith("Injection plan · Exemplo ▲ Problem ·")
    assert poster.index("→") < poster.index("turns from fully open") < poster.index("Assumed")
