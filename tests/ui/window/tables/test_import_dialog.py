import json

import pytest

from core.storage import data_folder
from core.tables.formats.delimited import grid_from_text

GAUGES = "Válvula;Manômetro de chegada (mca);Q (L/h)|" + "|".join(["Senninger dez;30;1500"] * 20)


def bring(user, text, settle):
    user.expect(settle)
    user.page.import_table(grids=[grid_from_text(text.replace("|", "\n"), "Plan1", ";")])


def test_proposals_and_names_are_confirmed_once_and_remembered(user):
    def confirm(dialog):
        assert dialog.meanings[1].currentText() == "Proposal: Inlet pressure?"
        assert not dialog.buttons.buttons()[0].isEnabled()
        user.press("Confirm the proposals", dialog)
        (picker,) = dialog.names.pickers.values()
        picker.showPopup()
        picker.choices.search.setText("senninger-psr2-10")
        picker.choices.found.itemClicked.emit(picker.choices.found.item(0))
        user.press("Import", dialog)

    user.start()
    bring(user, GAUGES, confirm)
    bring(user, GAUGES, lambda dialog: user.press("Import", dialog))
    found = [(case.values["model"], case.values["inlet"]) for case in user.page.cases]
    assert found == [("senninger-psr2-10", 294199.5)] * 40


@pytest.mark.parametrize("stored", ["not JSON", json.dumps({"format": 2})])
def test_a_store_that_cannot_be_used_is_left_alone(user, stored):
    def confirm(dialog):
        user.press("Confirm the proposals", dialog)
        user.press("Import", dialog)

    path = data_folder() / "imports.json"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(stored)
    user.start()
    bring(user, GAUGES, confirm)
    assert (len(user.page.cases), path.read_text()) == (20, stored)
