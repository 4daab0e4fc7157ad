"""A consultant's jobs from start to finish, in Portuguese and field units."""

import pytest
from pypdf import PdfReader

from core.api import recalculate
from tests import epanet_models
from tests.support import PUBLISHED, ROOT, write_xlsx

MCA = 9806.65
SPANS = (
    "".join(f"54,5\t162,7\t2,3\t{600 + 1.5 * n:.1f}\n".replace(".", ",") for n in range(1, 8))
    + "20\t96\t2,3\t\t\t\tsim\n"
)


def pdf_text(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def save_report(user, path, **details):
    def fill_in(dialog):
        user.fill(dialog.details.form, **details)
        user.files.extend([ROOT / "resources" / "levada.png", path])
        user.press("logo", dialog)
        user.look(dialog)
        user.press("pdf", dialog)

    user.expect(fill_in)
    user.menu("report")
    return pdf_text(path)


def show_table(user, name):
    user.page.tables.setCurrentWidget(user.page.tables.results[name])
    user.look()


def renozzle(user, model):
    tables = user.go("pivot").tables
    user.fill(
        name="Pivô 3",
        elevation="600",
        flow="180",
        pressure="",
        model=model,
        pipe_height="4",
        sprinkler_height="2",
    )
    tables.setCurrentWidget(tables.panes["spans"])
    user.paste(tables.inputs["spans"], SPANS)
    assert "uniformidade de 9" in user.answer
    user.look()
    return user.page.outcome.results


def test_job_1_check_twenty_regulators_and_hand_over_a_report(user, qtbot, tmp_path):
    # A new PSR-2 gives 7.75 mca here.
    measured = [7.7] * 15 + [6.8, 6.8, 5.0, 9.5, 4.0]
    rows = [["Fazenda São João - pivô 3"], [], ["Posição", "Pe (mca)", "Vazão (m³/h)", "Ps (mca)", "Obs."]]
    rows += [
        [f"T{n}", 30 if n < 20 else 5, 1.5, outlet, "vazando" if n == 18 else None]
        for n, outlet in enumerate(measured, 1)
    ]

    def name_the_model(dialog):
        user.fill(dialog.fill_form, model="Senninger PSR-2-10")
        user.look(dialog)
        user.press("Importar", dialog)

    user.start("pt", "field").go("regulator-check")
    user.expect(name_the_model)
    user.files.append(write_xlsx(tmp_path / "cliente.xlsx", rows))
    user.press("import")
    summary = "Manter: 15; acompanhar: 2; substituir: 2; sem pressão: 1"
    qtbot.waitUntil(lambda: summary in user.page.tables.panes[""].words.text())
    user.look()
    text = save_report(user, tmp_path / "laudo.pdf", client="Agro São João", consultant="Consultoria Exemplo")
    assert summary in text and "vazando" in text and "Consultoria Exemplo" in text


def test_job_2_renozzle_a_pivot_on_a_slope_and_print_the_chart(user, tmp_path):
    def preview(dialog):
        user.expect(
            lambda shown: (
                shown.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
                or shown.paintRequested.emit(shown.printer())
            )
        )
        user.press("preview", dialog)

    design = renozzle(user.start("pt", "field"), "Komet KPR-X-10")
    assert design.flow * 3600 == pytest.approx(180, rel=0.005)
    assert {outlet.span for outlet in design.outlets} == set(range(1, 9))
    # The 4 m pipe climbs 11 m, and the last regulator needs 100 kPa and the margin.
    assert design.pressure == pytest.approx(135e3 + design.friction + (11.0 - 2) * MCA, abs=1e3)
    show_table(user, "outlets")
    user.choose(user.page.chart.choice, "Perfil do terreno")
    user.fill(compare="Sim")
    assert user.answer
    show_table(user, "regulators")
    user.expect(preview)
    user.menu("report")
    assert pdf_text(tmp_path / "printed.pdf").count("☐") == len(design.outlets)


def test_job_3_tank_height_and_longest_line_for_a_gravity_kit(user):
    user.start("pt", "field").go("dripper")
    user.fill(flow="0,35")
    assert user.page.outcome.results.tank_height == pytest.approx((0.35 / 0.08636) ** (1 / 0.5052) / 9.80665)
    user.look()
    user.press("Usar em uma lateral →")
    user.fill(length="18", spacing="0,3", mean_flow="0,35", max_variation="10")
    assert user.answer == "Entrada de 1,64 mca, reservatório a 1,64 m"
    show_table(user, "longest_table")
    found = user.page.outcome.results
    line = {
        "spacing": 0.3,
        "diameter": 10.4,
        "k": 0.08636,
        "x": 0.5052,
        "pressure": found.inlet_pressure / 1000,
    }
    _, end = epanet_models.lateral(emitters=round(found.longest / 0.3), **line)
    assert 1 - (end / line["pressure"]) ** 0.5052 == pytest.approx(0.10, abs=0.003)


def test_job_4_choose_a_gate_valve_for_a_venturi_and_get_the_turns(user):
    user.start("pt", "field").go("select-gate-valve")
    user.fill(flow="12", differential="4")
    assert user.answer.startswith('Deca 2": ')
    user.look()
    user.press("Usar em um plano de injeção →")
    user.fill(motive_flow="1", pressure="30")
    plan = user.page.outcome.results
    assert plan.product is None, "the example's dose must not slip into the plan"
    assert plan.valve_flow * 3600 == pytest.approx(11)
    assert 4 * MCA <= plan.differential < 4 * MCA * 1.5
    assert user.answer.startswith('Deca 2": Feche 10')
    user.look()


def test_job_5_fit_a_regulator_use_it_and_open_the_project_elsewhere(user, tmp_path, monkeypatch):
    def name_it(dialog):
        dialog.setTextValue("minha-vrp")
        dialog.accept()

    user.start("pt", "field").go("regulator-test")
    user.expect("Importar")
    user.files.append(PUBLISHED / "exact-20-test.csv")
    user.press("import-readings")
    user.fill(declared="14")
    assert user.answer.startswith("RMSE 0,332 mca")
    show_table(user, "verdicts")
    user.expect(name_it)
    user.press("keep")
    user.go("catalog").search.setText("minha")
    user.look()
    design = renozzle(user, "minha-vrp")
    user.menu("save", tmp_path / "projeto.xlsx")

    monkeypatch.setenv("LEVADA_HOME", str(tmp_path / "colega"))
    user.start("pt", "field", tmp_path / "projeto.xlsx")
    assert user.document.own == {}
    assert user.go("pivot").outcome.results.outlets == design.outlets
    assert recalculate(tmp_path / "projeto.xlsx")[1]["inputs"]["model"] == "minha-vrp"
    user.look()
