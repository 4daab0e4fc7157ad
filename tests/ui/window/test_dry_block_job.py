"""A consultant with a gauge, from the readings to the signed report, in Portuguese and field units."""

from pypdf import PdfReader

from core.project.example import example_project
from core.project.project import Project

# Shift, point, side and mca. They are EPANET's, with an obstruction in the pipe from T to V2.
READINGS = (
    "1\tbomba\t\t41,5\n1\tCasa de bombas\t\t38,5\n1\tV1\tdepois\t15\n1\tV2\tantes\t9\n1\tV2\tdepois\t8,5\n"
    "2\tbomba\t\t41,5\n2\tCasa de bombas\t\t38\n2\tV3\tdepois\t15\n"
)


def test_job_11_from_gauge_readings_find_why_a_block_is_dry_and_hand_over_the_report(user, qtbot, tmp_path):
    def sign(dialog):
        user.fill(dialog.details.form, client="Agro Exemplo", consultant="Consultoria Exemplo", art="ART-1")
        dialog.details.conclusions.setPlainText("Rever os manômetros depois do conserto.")
        qtbot.waitUntil(lambda: dialog.preview.is_ready, timeout=60_000)
        assert dialog.open_points.points == []
        user.look(dialog)
        user.files.append(tmp_path / "laudo.pdf")
        user.press("pdf", dialog)

    user.start("pt", "field", page="project")
    user.press("job-system-check")
    user.look()
    # The system was described on an earlier visit.
    described = example_project("pt").cases
    user.document.load(Project(cases={name: described[name] for name in ("block", "system")}))
    user.press("add")
    user.fill(name="Setor 2 seco", system="Gotejamento do café")
    user.look()
    user.paste(user.table("readings"), READINGS)
    assert "obstrução" in user.answer and "T – V2" in user.answer
    user.look(sums_up=True)

    user.expect(sign)
    user.menu("report")
    first, *others = (
        " ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "laudo.pdf").pages
    )
    order = ("Agro Exemplo", "Setor 1 ✓ Tudo em ordem", "Setor 2 ▲ Problema · item 1", "O que fazer")
    order += ("Abra por completo todos os registros do trecho T – V2", "depois do conserto", "ART-1")
    places = [first.index(words) for words in order]
    assert places == sorted(places)
    (check,) = [page for page in others if "Setor 2 seco Diagnóstico" in page]
    assert "V2 antes: 9 mca" in check
