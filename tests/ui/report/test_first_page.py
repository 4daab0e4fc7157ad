import re
from dataclasses import replace

import pytest

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.evaluator import Evaluator
from core.catalog.catalog import Catalog
from core.declaring.notices import Worth
from core.language.messages import Money, Style
from core.project.example import adopted, example_project
from tests.core.calculations.test_levels import PLANTED
from tests.core.project.workbook.projects import case
from tests.ui.report.test_report import project_of
from ui.report.compose import first_page_alone
from ui.report.content import Content, Report
from ui.report.farm import farm_of, named
from ui.report.first_page.actions import actions_of, saved_together
from ui.report.pages import Pages

PIPE = {"start": "A", "end": "B", "length": 10, "pipe": "pvc-dn75-pn40", "flow": 5, "pressure": "10 mca"}
LATERAL = {"k": 0.5, "x": 0.5, "pressure_unit": "mca", "spacing": 0.5, "length": 40, "diameter": 13.8}
BLOCK = {**LATERAL, "rows": 4, "row_spacing": 3, "manifold_pipe": "pvc-dn50-pn40", "pressure": "15 mca"}
# Statistics, and work that is done in Levada.
CONSULTANTS = (
    r"RMSE|δ95|NPSH|Nebraska|\bCV\b|catalogue\.|[Ee]nter |give its|its case|Smallest nozzle|Narrow the ranges"
)


def report_of(project, language="en"):
    return Report(project.details, list(project.outcomes(Evaluator(Catalog()))), Style(language), Catalog())


def sorted_out(report):
    content = Content(report)
    return farm_of(named(report.outcomes, content.findings)), content.style


def first_pages(report):
    """The words of page 1, and of what it leaves over."""
    pages = Pages(first_page_alone(report)).pages
    return [" ".join(" ".join(piece.text.toPlainText() for piece in page).split()) for page in pages]


@pytest.fixture(scope="module")
def example():
    return report_of(example_project("pt"), "pt")


def test_the_example_s_first_page_is_the_farmer_s_and_the_whole_keeps_to_ten(report):
    _, texts = report(example_project("pt"), "--no-handouts")
    order = (
        "Pivô 1 ▲ Problema",
        "fim da lateral 14",
        "Setor 2 ▲ Problema · item 2 Recebe 24% de água a menos",
    )
    order += ("Setor 3 ✓ Tudo em ordem", "O que fazer", "R$ 739", "registros do trecho T – V2", "R$ 139")
    order += (
        "Troque 3 de 10 reguladores do Pivô 1: saídas 60, 110 e 160",
        "Lave as laterais",
        "não as some",
    )
    places = [texts[0].index(words) for words in (*order, "Conclusões", "Número da ART")]
    assert places == sorted(places) and len(texts) <= 10
    assert not re.search(f"{CONSULTANTS}|Dúvida|R\\$ 87", texts[0]) and texts[0].count("inventad") == 1
    whole = " ".join(texts)
    for credit in (
        "Curvas da Schneider, via Toguti/",
        "lucaswalmor/",
        "PoucaAgua/",
        "Universidade da Califórnia",
    ):
        assert whole.index(credit) > whole.rindex("Métodos e fontes")
    assert not re.search(r"charts|data sheet|transcribed|\band Open|no catálogo\.|Troque os valores", whole)


def test_each_case_goes_with_the_thing_that_it_names_or_that_names_it(example):
    farm, _ = sorted_out(example)
    pivot, system = farm.things
    assert {each.outcome.calculation.name for each in pivot.cases} == {
        "regulator-check",
        "catch-cans",
        "run-time",
    }
    assert {each.name for each in system.cases} == {
        "Bomba do café", "Por que o setor 2 está seco", "Ureia no café", "Horas do café"
    }  # fmt: skip
    assert [(part.name, len(part.cases)) for part in system.parts] == [
        ("Setor 1", 1),
        ("Setor 2", 0),
        ("Setor 3", 0),
    ]
    assert len(farm.every_case) == len(example.outcomes)


def test_a_pivot_that_is_left_out_still_names_its_regulators(qapp, example):
    checks = [each for each in example.outcomes if each.calculation.name == "regulator-check"]
    (page,) = first_pages(replace(example, outcomes=checks))
    assert "Troque 3 de 10 reguladores do Pivô 1: saídas 60, 110 e 160" in page


def test_made_up_values_under_a_real_client_s_name_are_doubts(qapp):
    farm = project_of(example_project("en").details.values, pivot=example_project("en").cases["pivot"])
    taken = adopted(farm, replace(farm, details=farm.details.with_values(client="A client")))
    (page,) = first_pages(report_of(taken))
    assert "Pivot 1 ? Doubt" in page and "All is well" not in page and "Nothing needs mending" not in page


@pytest.mark.parametrize(
    ("worths", "total"),
    [
        ([(900, "A"), (500, "B")], [1400]),
        ([(900, "A"), (500, "A")], [900]),
        ([(900, "A"), (500, "B"), (1000, "")], [1400]),
        ([(900, "A"), (1000, ""), (800, "")], [1000]),
    ],
)
def test_savings_that_overlap_are_not_added_up(worths, total):
    assert saved_together(Worth(Money(amount), system) for amount, system in worths) == total


def test_currencies_are_never_added():
    totals = saved_together([Worth(Money(900, "R$"), "A"), Worth(Money(50, "US$"), "B")])
    assert [(each, each.currency) for each in totals] == [(900, "R$"), (50, "US$")]


def test_a_run_time_prices_the_fault_that_its_check_found():
    readings = [{"flow": flow} for flow in (2, 2, 2, 0.8) * 16]
    year = {"flow": 20, "area": 4, "need": 4, "power": 6, "price": 0.7, "yearly_days": 200}
    cases = {"drip_check": [case("drip-check", name="Check", readings=readings)]}
    report = report_of(project_of(**cases, run_time=[case("run-time", check="Check", **year)]))
    (action,) = actions_of(*sorted_out(report))
    assert action.causes[0].case.name == "Check"
    assert saved_together(action.worths) == [report.outcomes[1].results.yearly_saving]


def test_a_block_that_its_system_starves_is_not_called_well(qapp):
    pipes = [
        {"start": "A", "end": "B", "length": 10, "pipe": "pvc-dn75-pn40", "feeds": "Hill", "elevation": 12}
    ]
    system = case("system", name="Main", pressure="18 mca", pipes=pipes)
    (page,) = first_pages(report_of(project_of(block=[case("block", name="Hill", **BLOCK)], system=[system])))
    assert "Hill ▲ Problem · item 1" in page and "All is well" not in page


def test_what_does_not_fit_follows_the_signature_and_dangers_stay(qapp):
    systems = [case("system", name=f"Burst {n}", pressure="80 mca", pipes=[PIPE]) for n in range(4)]
    systems += [case("system", name=f"Weak {n}", pressure="5 mca", pipes=[PIPE]) for n in range(8)]
    pages = first_pages(report_of(project_of({"conclusions": "Call me. " * 90}, system=systems)))
    assert "ART number" in pages[0] and all(f"■ Danger Burst {n}:" in pages[0] for n in range(4))
    left = int(re.search(r"after the signature: (\d+)", pages[0])[1])
    assert pages[1].startswith("What to do (continued)")
    assert len(re.findall(r"▲ Problem \w+ \d:", " ".join(pages[1:]))) == left
    assert all(f"▲ Problem Weak {n}:" in " ".join(pages) for n in range(8))


def test_a_thousand_cases_keep_to_one_page(qapp):
    checks = [
        case(
            "regulator-check",
            model="PSR-2",
            inlet=250,
            flow=1.5,
            measured=120 if n % 10 == 0 else 76,
            outlet_number=n,
        )
        for n in range(1, 1001)
    ]
    (page,) = first_pages(report_of(project_of(regulator_check=checks)))
    assert "Replace 100 of 1000 regulators: outlets 10, 20, 30" in page and "400 and 60 more" in page


def test_an_error_a_doubt_and_unconfirmed_equipment_are_each_told_in_a_line(report):
    cases = {
        "regulator": [case("regulator", name="Broken", model="PSR-2", inlet=-7, flow=2)],
        "dripper": [case("dripper", name="Tape", model="netafim-streamline-x-16080-1.6lh-30cm", pressure=80)],
        "regulator_check": [
            case("regulator-check", name="Far", model="PSR-2", inlet=900, flow=1.5, measured=90)
        ],
    }
    _, (first, *others) = report(project_of(**cases), "--lang", "en", "--units", "si", status=1)
    assert "error in the data: Broken." in first and "printed with each: Far." in first
    assert "not confirmed: Netafim" in first
    body = " ".join(others)
    assert body.index("Far Regulator field check") < body.index("? Doubt: ") < body.index("Broken")
    assert "Inlet pressure (kPa) -7" in body and "in the catalogue" not in body


def project_with(planted):
    fields, cases = dict(planted.fields), dict(planted.sources or {})
    for flag, calculation in CALCULATIONS[planted.calculation].source_tables.items():
        cases[calculation] = [*cases.get(calculation, ()), *fields.pop(flag, ())]
    cases[planted.calculation] = [fields]
    return project_of(**{name: [case(name, **each) for each in rows] for name, rows in cases.items() if rows})


def test_no_planted_fault_asks_the_client_for_the_consultant_s_work():
    for planted in PLANTED:
        farm, style = sorted_out(report_of(project_with(planted)))
        actions = actions_of(farm, style)
        assert planted.code in {found.notice.code for action in actions for found in action.causes}
        for action in actions:
            words = " ".join(map(style.text, (*action.findings, action.order)))
            assert style.text(action.order) and not re.search(CONSULTANTS, words), words
