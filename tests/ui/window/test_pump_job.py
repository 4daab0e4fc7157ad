"""A consultant at the pump house, from start to finish, in Portuguese and field units."""

import pytest
from pypdf import PdfReader

from tests.ui.window.test_jobs import pdf_text, show_table, start_job

# The last flow is a point of the maker's chart, which has 75.1 m and 62.1% there.
READINGS = "20\t70\t\t\t\t21\n30\t66\t\t\t\t24\n40,99\t57\t\t\t\t26\n"


def print_poster(user, path):
    def save(dialog):
        user.files.append(path)
        user.press("pdf", dialog)

    user.expect(save)
    user.press("handout")
    assert len(PdfReader(path).pages) == 1
    return pdf_text(path)


def test_job_9_test_a_pump_and_tell_the_farmer_what_it_wastes_in_a_year(user, tmp_path):
    start_job(user, "pump-test")
    user.press("add")
    user.fill(name="Bomba do açude", flow="40,99", discharge="57", lift="3", amps="26", volts="380")
    assert user.answer.startswith("Rendimento da bomba") and "example_data" not in user.warnings()
    user.look()

    user.fill(power_factor="0,87", pump="BC-22 R 1 1/2 (201 mm", motor_efficiency="90")
    user.fill(price="0,70", yearly_hours="2000")
    # √3 · 380 V · 26 A · 0.87 is 14.888 kW, and the water gets 6.700 kW: 50.0% of the shaft's.
    assert user.answer.startswith("A bomba dá 20,1% menos altura")
    test = user.page.outcome.results
    assert test.yearly_cost == pytest.approx(14.888 * 2000 * 0.70, rel=1e-4)
    assert test.yearly_saving == pytest.approx(20_843 * (1 - 50.0 / 62.1), rel=1e-3)
    user.look(sums_up=True)

    user.paste(user.table("readings"), READINGS)
    assert user.answer and len(user.page.outcome.results.points) == 3
    show_table(user, "points")
    poster = print_poster(user, tmp_path / "bomba.pdf")
    assert "R$ 20.843 por ano" in poster and "economizaria cerca de R$ 4.06" in poster

    user.go("run-time")
    user.press("add")
    user.fill(name="Café", flow="41", area="8,2", eto="5", kc="0,8", uniformity="80", interval="2")
    # 41 m³/h on 8.2 ha is 0.5 mm an hour, and two days ask for 10 mm.
    assert user.answer == "Irrigue por 20 h, a cada 2 dias"
    user.fill(power="14,9", price="0,70", discount="60")
    assert user.answer == "Irrigue por 20 h, a cada 2 dias: 10 h por dia"
    # Of the day's 10 h, 8.5 cost 40% of the price.
    assert user.page.outcome.results.daily_cost == pytest.approx(14.9 * 0.70 * (8.5 * 0.4 + 1.5))
    show_table(user, "shifts")
    poster = print_poster(user, tmp_path / "horas.pdf")
    assert "irrigue 10 h por dia" in poster and "R$ 51,11 por dia" in poster
