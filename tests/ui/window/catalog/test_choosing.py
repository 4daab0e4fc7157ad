from PyQt6.QtCore import Qt


def pick(user, field, typed):
    picker = user.page.form.editors[field]
    picker.showPopup()
    user.qtbot.keyClicks(picker.search, typed)
    listed = [picker.found.item(row).text() for row in range(picker.found.count())]
    user.qtbot.keyClick(picker.search, Qt.Key.Key_Return)
    return listed


def warning_codes(user):
    outcome = user.document.outcome(user.page.calculation, user.document.cases("dripper")[0])
    return {warning.code for warning in outcome.warnings}


def test_a_dripline_is_found_by_typing_remembered_and_marked_as_checked(user):
    user.start().go("dripper")
    listed = pick(user, "model", "netafim uniram 1.6")
    assert listed and all("UniRam" in title and "1.6" in title for title in listed)
    assert "unconfirmed_data" in warning_codes(user)
    chosen = user.document.cases("dripper")[0].text("model")
    assert next(title for title in pick(user, "model", "") if not title.startswith("(")) == listed[0]

    user.go("catalog").search.setText(chosen)
    user.expect("They agree")
    user.press("checked")
    user.go("dripper")
    assert "unconfirmed_data" not in warning_codes(user)


def test_a_regulator_that_no_entry_has_is_typed(user):
    user.start().go("regulator")
    assert pick(user, "model", "Nelson 15 psi") == ["Nelson 15 psi"]
    assert user.answer == "Outlet: 103 kPa"
