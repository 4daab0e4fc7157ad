"""What EPANET makes of an export: what its window shows, and whether it balances.

Its window (Uimport.pas in EPANET 2.2) keeps a title's line only if something stands before any semicolon,
takes a node's comment for its description, cuts 256 bytes from the semicolon on, and reads no UTF-8.
"""

from collections import Counter

import pytest

from core.language.messages import Style
from tests.core.calculations.system.farms import FARM, VENTURI, outcome, with_row
from tests.epanet_exports import block_exports, check, system_exports
from tests.epanet_files import solved


def sections(text):
    found = {}
    for line in text.splitlines():
        if line.lstrip().startswith("["):
            rows = found.setdefault(line.strip(), [])
        elif line.partition(";")[0].strip():
            rows.append(line)
    return found


@pytest.fixture(scope="module")
def injecting():
    pipes = with_row(2, with_row(1, end="Válvula do café"), end='; [END] "x"\n' + "\N{DROPLET}" * 99)
    return outcome(**{**FARM, "pipes": pipes}, **VENTURI, turns=13).exports[1]


def test_the_window_shows_the_key_and_the_stand_ins(injecting):
    shown = sections(injecting.text(Style()))
    summary = " ".join(" ".join(shown["[TITLE]"]).split())
    assert all(words in summary for words in ("straight lines", "gate valve is a GPV", "O3-R5A7"))
    assert all(key in summary for key in ("N0 = head", "N2 = Valvula do cafe", "O3-in = B"))
    assert "N2 3 0 ;Válvula do café" in shown["[JUNCTIONS]"]
    assert any(label.endswith('"Valvula do cafe" N2') for label in shown["[LABELS]"])


def test_no_name_breaks_the_file_and_no_note_is_garbled(injecting, tmp_path):
    text = injecting.text(Style("pt"))
    assert max(len(line.partition(";")[2].encode()) for line in text.splitlines()) < 256
    assert all(label.count('"') == 2 for label in sections(text)["[LABELS]"])
    assert "".join(sections(text)["[TITLE]"]).replace("\N{DROPLET}", "").isascii()
    assert solved(text, tmp_path).flow["P1"] > 10


def test_curves_fit_its_editor(injecting):
    points = Counter(row.split()[0] for row in sections(injecting.text(Style()))["[CURVES]"])
    assert points.keys() == {"pump", "gate"} and max(points.values()) <= 50


# Trickles through a fixed loss, a pump near its shut-off head, and blocks of a few weak drippers.
@pytest.mark.parametrize("seed", [25, 29, 107, 127, 131, 155, 189, 199, 1019])
def test_a_very_small_flow_balances(seed, tmp_path):
    exports = [*block_exports(seed), *system_exports(seed)]
    assert min(export.flow for export in exports) < 1
    for export in exports:
        balanced, difference = check(export, tmp_path)
        assert balanced and difference < (0.001 if export.flow > 0.01 else 0.02)
