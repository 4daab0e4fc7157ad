"""One more of a consultant's jobs from start to finish, in Portuguese and field units."""

import pytest

from tests.support import write_xlsx
from tests.ui.window.importing.selecting import importing

CATCHES = [[78, 82, 80, 76], [81, 79, 60, 77], [83, 80, 79, 74], [80, 78, 77, 76]]


def sheet(farm, catches):
    rows = [[f"{farm} - conferência do gotejo"], ["Cronometrado", 3, "min"], []]
    rows += [["Fileira", "Quanto deu no copinho"], [None, "Cabeceira", "Terço", "Dois terços", "Ponta"]]
    rows += [[f"F{number}", *row] for number, row in enumerate(catches, 1)]
    return [*rows, [], ["Copinhos comprados", 40]]


def merge(sheet):
    for cells in ("A1:E1", "A4:A5", "B4:E4"):
        sheet.merge_cells(cells)


def test_job_10_import_a_sheet_that_levada_does_not_recognise_by_selecting_its_cells(user, tmp_path):
    def select(importer):
        assert not importer.reading.can_be_imported
        importer.select("B6:E9").say("volume")
        user.look(importer.dialog)
        importer.set_unit("volume", "mL").select("B2").say("time")
        importer.select("A6:A9").say("lateral").select("B5:E5").say("position")
        assert importer.reading.outcomes[0].results and importer.selections == 4
        assert any("Copinhos comprados" in text for text in importer.checks)
        user.look(importer.dialog, sums_up=True)

    def look_only(importer):
        assert importer.dialog.recalled.isVisible() and importer.cells("volume") == "B6:E11"
        user.look(importer.dialog)

    user.start("pt", "field", page="project").press("job-drip-check")
    importing(user, write_xlsx(tmp_path / "a.xlsx", sheet("Sítio A", CATCHES), merge), select, "readings")
    # The 16 cups hold 1240 mL together, after 3 minutes each.
    assert user.answer and user.page.outcome.results.mean_flow * 3.6e6 == pytest.approx(1240 / 16 / 50)
    assert "unread_input" not in user.warnings()
    user.look()
    longer = sheet("Sítio B", [*CATCHES, *CATCHES[:2]])
    importing(user, write_xlsx(tmp_path / "b.xlsx", longer, merge), look_only, "readings")
    assert [len(case.tables["readings"]) for case in user.page.cases] == [16, 24]
