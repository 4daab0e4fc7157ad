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
BRANCHES = "tê\ta\t40\t\t48,1\t3\t\t1\ntê\tb\t150\t\t48,1\t6\t\t1\ntê\tc\t60\t\t48,1\t1\t\t2\t120 kPa\n"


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


def start_job(user, name):
    user.start("pt", "field", page="project")
    user.press(f"job-{name}")
    return user.page


def import_rows(user, path, rows, button, handler="confirm-import"):
    user.expect(handler)
    user.files.append(write_xlsx(path, rows))
    user.press(button)


def show_table(user, name):
    user.page.tables.setCurrentWidget(user.page.tables.results[name])
    user.look()


def renozzle(user, model):
    tables = user.go("pivot").tables
    user.press("add")
    user.fill(
        name="Pivô 3",
        elevation="600",
        flow="180",
        model=model,
        pipe_height="4",
        sprinkler_height="2",
    )
    tables.setCurrentWidget(tables.panes["spans"])
    tables.inputs["spans"].records.show_columns(["highest", "lowest"])
    user.paste(tables.inputs["spans"], SPANS)
    assert "uniformidade de 9" in user.answer and "example_data" not in user.warnings()
    user.look(sums_up=True)
    return user.page.outcome.results


def test_job_1_check_twenty_regulators_and_hand_over_a_report(user, qtbot, tmp_path):
    # A new PSR-2 gives 7.75 mca here, and single valves scatter by about 1 mca.
    measured = [7.7] * 15 + [7.2, 8.2, 5.0, 9.5, 4.0]
    rows = [["Fazenda São João - pivô 3"], [], ["Posição", "Pe (mca)", "Vazão (m³/h)", "Ps (mca)", "Obs."]]
    rows += [
        [f"T{n}", 30 if n < 20 else 5, 1.5, outlet, "vazando" if n == 18 else None]
        for n, outlet in enumerate(measured, 1)
    ]

    def name_the_model(dialog):
        user.choose(dialog.legend.rows["model"].editor, "Senninger PSR-2-10")
        user.look(dialog)
        user.press("confirm-import", dialog)

    start_job(user, "regulator-check")
    import_rows(user, tmp_path / "cliente.xlsx", rows, "import", name_the_model)
    summary = "Manter: 17; acompanhar: 0; substituir: 2; sem pressão: 1"
    words = user.page.tables.panes[""].words
    qtbot.waitUntil(lambda: "Manter" in words.text())
    assert summary in words.text()
    user.look(sums_up=True)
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
    start_job(user, "dripper")
    user.press("add")
    user.fill(model="Hydrogol", flow="0,35")
    assert user.page.outcome.results.tank_height == pytest.approx((0.35 / 0.08636) ** (1 / 0.5052) / 9.80665)
    user.look()
    user.press("Usar em uma lateral →")
    user.fill(length="18", spacing="0,3", mean_flow="0,35", max_variation="10")
    assert user.answer == "Entrada de 1,64 mca, reservatório a 1,64 m"
    show_table(user, "longest_table")
    user.look(sums_up=True)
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
    start_job(user, "select-gate-valve")
    user.fill(flow="12", differential="4")
    assert user.answer.startswith('Deca 2": ')
    user.look()
    user.press("Usar em um plano de injeção →")
    user.fill(motive_flow="1", pressure="30")
    plan = user.page.outcome.results
    assert plan.product is None, "the example's dose must not slip into the plan"
    assert plan.valve_flow * 3600 == pytest.approx(11)
    assert 4 * MCA <= plan.differential < 4 * MCA * 1.5
    assert user.answer.startswith('Deca 2": Feche 10') and "example_data" not in user.warnings()
    user.look(sums_up=True)


def test_job_5_fit_a_regulator_use_it_and_open_the_project_elsewhere(user, tmp_path, monkeypatch):
    def name_it(dialog):
        dialog.setTextValue("minha-vrp")
        dialog.accept()

    start_job(user, "regulator-test")
    user.expect("Importar")
    user.files.append(PUBLISHED / "exact-20-test.csv")
    user.press("import-readings")
    user.fill(declared="14")
    assert user.answer.startswith("Exatidão: Nível A. RMSE 0,332 mca")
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
    user.go("regulator-test")
    user.look(sums_up=True)


def test_job_6_from_a_pump_a_main_and_three_blocks_to_each_shift_s_turns_on_a_poster(user, tmp_path):
    def save_poster(dialog):
        user.files.append(tmp_path / "cartaz.pdf")
        user.press("pdf", dialog)

    start_job(user, "block")
    user.press("add")
    user.fill(name="A", k="0,16", x="0,5", emitters="200", spacing="0,3", diameter="13,8", loss_k="0")
    user.fill(rows="30", row_spacing="1,5", manifold_diameter="48,1", pressure="120 kPa")
    # EPANET's figure.
    assert user.answer and user.page.outcome.results.flow * 3600 == pytest.approx(9.931, rel=0.005)
    user.look()
    user.menu("duplicate-case")
    user.fill(name="C")
    user.menu("duplicate-case")
    user.fill(name="B", k="0,2", emitters="120", spacing="0,5", slope="1", loss_k="0,2")
    user.fill(rows="20", row_spacing="3", sides="2", manifold_slope="-2", pressure="130 kPa")

    tables = user.go("system").tables
    user.press("add")
    user.fill(name="Gotejo", lift="2", size='Deca 2½"', motive_flow="1,5", differential="3,5")
    tables.inputs["pipes"].records.show_columns(["diameter", "setting"])
    user.paste(tables.inputs["pipes"], "cabeçal\ttê\t120\t\t72,5\t2\n" + BRANCHES)
    for row, block in enumerate("ABC", 1):
        user.choose_in_cell(tables.inputs["pipes"], row, "feeds", block)
    user.choose(user.page.form.switches["pump"], "A fonte é a curva de uma bomba")
    user.press("table-pump_curve")
    user.paste(
        tables.inputs["pump_curve"], "".join(f"{q}\t{32 - 0.02 * q * q:.2f}\n" for q in range(0, 29, 4))
    )
    assert user.answer
    system = user.page.outcome.results
    irrigating = {outlet.case: outlet.flow * 3600 for outlet in system.outlets if not outlet.injecting}
    assert irrigating == pytest.approx({"A": 10.864, "B": 8.533, "C": 9.931}, rel=0.01)
    first, second = (shift for shift in system.shifts if shift.injecting)
    # The shift with half the flow needs the valve further shut.
    assert 12 < first.setting < second.setting
    show_table(user, "shifts")
    user.look(sums_up=True)

    user.go("injection")
    user.press("add")
    user.fill(injector="Venturi", system="Gotejo", duration="45", rate="10", fertiliser="Ureia")
    assert user.answer and [row.setting for row in user.page.outcome.results.shifts] == [
        first.setting,
        second.setting,
    ]
    user.look()
    user.expect(save_poster)
    user.press("handout")
    assert len(PdfReader(tmp_path / "cartaz.pdf").pages) == 2
    assert all(f"{int(shift.setting)}" in pdf_text(tmp_path / "cartaz.pdf") for shift in (first, second))


@pytest.mark.parametrize(("cause", "pressures", "open_shares"), [
    ("drippers", (10.2, 10.0, 9.9, 9.8), (1, 0.95, 0.75, 0.5)),
    ("pressure", (14.0, 10.0, 7.0, 4.5), (1, 1, 1, 1)),
])  # fmt: skip
def test_job_7_import_16_drippers_and_tell_clogging_from_poor_pressure(
    user, tmp_path, cause, pressures, open_shares
):
    # Drippers of 1.6 L/h at 10 mca, with x = 0.5, give 80 mL in 3 minutes.
    rows = [["Linha", "Posição", "Volume (mL)", "Pressão (mca)"]] + [
        [line, position, round(80 * (pressure / 10) ** 0.5 * share + line % 2), pressure]
        for line in (1, 2, 3, 4)
        for position, (pressure, share) in enumerate(zip(pressures, open_shares, strict=True), 1)
    ]

    start_job(user, "drip-check")
    import_rows(user, tmp_path / "setor.xlsx", rows, "import-readings")
    assert "time" not in user.page.case.values, "the example's 3 minutes must not pass for the user's"
    user.look()
    user.fill(time="3", x="0,5")
    assert user.answer and user.page.outcome.results.cause == cause
    assert user.page.outcome.results.mean_flow * 3.6e6 == pytest.approx(
        sum(row[2] for row in rows[1:]) / 16 / 50
    )
    user.look(sums_up=cause == "drippers")


def test_job_8_check_regulators_known_by_nozzle_and_hand_over_a_signed_report(user, qtbot, tmp_path):
    # A new PSR-2 gives close to 7.8 mca through any of these nozzles.
    rows = [["Posição", "Bocal", "Pe (mca)", "Ps (mca)"]]
    rows += [[f"T{n}", f"#{14 + n // 2}", 30, {6: 4.5, 17: 11}.get(n, 7.8)] for n in range(1, 21)]

    def name_the_model(dialog):
        user.choose(dialog.legend.rows["model"].editor, "Senninger PSR-2-10")
        user.press("confirm-import", dialog)

    start_job(user, "regulator-check")
    import_rows(user, tmp_path / "vrps.xlsx", rows, "import", name_the_model)
    user.fill(nozzle_set="Senninger UP3")
    user.press("to-all")
    assert {case.text("nozzle_set") for case in user.page.cases} == {"senninger-up3"}
    user.page.show_case(5)
    assert user.answer.startswith("Substituir")
    user.fill(remark="Mola quebrada.")
    user.look(sums_up=True)
    overview = user.go("project").overview
    user.fill(
        overview.form, client="Agro Exemplo", farm="Fazenda Exemplo", conclusions="Trocar antes do plantio."
    )
    qtbot.waitUntil(lambda: not overview.counts.text().endswith("…"))
    rows = [overview.findings.source.finding(row) for row in range(overview.findings.source.row_count)]
    assert rows[0].name == "▲ Problema" and "Manter: 18" in next(row for row in rows if row.is_title).answer
    user.look()
    text = save_report(
        user, tmp_path / "laudo.pdf", consultant="Consultoria Exemplo", registration="CREA 0000", art="ART-1"
    )
    assert len(PdfReader(tmp_path / "laudo.pdf").pages) <= 3
    for words in ("T6", "T17", "Mola quebrada.", "Trocar antes do plantio.", "CREA 0000", "ART-1"):
        assert words in text
