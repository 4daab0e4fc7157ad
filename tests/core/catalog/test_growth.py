"""What holds as the catalogue grows."""

import json
from pathlib import Path

import pytest

from core.api import catalog
from core.catalog.built_in import KINDS, built_in
from core.catalog.catalog import Catalog, as_checked
from core.catalog.kinds.gate_valve import GateValve
from core.catalog.kinds.pipe import Pipe
from core.catalog.kinds.pump import Pump
from core.catalog.matching import filtered
from core.declaring.records import record_from, record_of
from core.language.messages import Refusal, Style, in_every_language


@pytest.mark.parametrize("edition", [1, 2])
def test_a_name_keeps_its_entry(edition):
    """Each file holds what a release made of each name."""
    resolved = json.loads(Path(__file__).with_name(f"names-{edition}.json").read_text(encoding="utf-8"))
    now, kinds = Catalog(), {kind.KIND: kind for kind in KINDS}
    for kind, names in resolved.items():
        assert {text: now.id_of(kinds[kind], text) for text in names} == names
        assert all(now.find(kinds[kind], text) for text in names)


def test_every_entry_is_found_by_its_id_and_by_its_title():
    now = Catalog()
    names = [
        (e, name) for kind in KINDS for e in built_in(kind) for name in (e.name, *in_every_language(e.title))
    ]
    assert [name for entry, name in names if now.id_of(type(entry), name) != entry.name] == []


def test_every_built_in_entry_has_a_standing_and_a_source():
    entries = catalog()
    assert len(entries) > 200
    assert {each["standing"] for each in entries} == {"measured", "confirmed", "unconfirmed", "generic"}
    assert [each["id"] for each in entries if not each["source"]] == []


def test_any_doubtful_entry_can_be_marked_as_checked():
    for entry in (each for kind in KINDS for each in built_in(kind) if each.is_unconfirmed):
        checked = Catalog(as_checked(entry, Style())).find(type(entry), entry.name)
        assert (checked.standing, checked.is_unconfirmed, checked.title) == ("own", False, entry.title)
        assert record_from(checked).with_values(source=None) == record_from(entry).with_values(source=None)


def test_the_user_s_entry_wins_over_a_new_built_in_one():
    valve = record_of(GateValve, name="mine", bore="3 in", curves=[{"turns": 0, "a": 1e-4, "b": 2}])
    pipe = record_of(Pipe, name="pvc-dn75-pn40", outside=80, wall=5)
    mine = Catalog({"gate-valve": (valve,), "pipe": (pipe,)})
    assert mine.find(GateValve, "3").name == "mine"
    assert [entry.bore for entry in mine.entries(Pipe) if entry.name == pipe.name] == [pytest.approx(0.07)]


@pytest.mark.parametrize(
    ("text", "mm"),
    [
        ("PVC DN 75 PN 40", 72.5),
        ("tubo pn40 dn75", 72.5),
        ("DEFOFO DN150 PN 80", 161.2),
        ('6⅝"', 162.74),
        ('tubo de pivô 6 5/8"', 162.74),
        ('IPS 3" SDR 41', 84.58),
        ("75,5 x 1,5", 72.5),
        ('6" x 2.8 mm', 146.8),
        ("PE 100 63 PN 10", 55.4),
        ("tubo PEAD DE 63 PN 12,5", 53.6),
        ("HDPE 110 mm SDR 13.6", 93.8),
        ("PE100 DN110 PN6", 101.6),
        ('aço galvanizado 1.1/2" leve', 42.3),
        ('steel 2" medium', 52.8),
        ('aço 6"', 155.1),
    ],
)
def test_a_pipe_by_its_trade_name_or_its_measures(text, mm):
    assert 1e3 * Catalog().find(Pipe, text).bore == pytest.approx(mm, abs=0.005)


@pytest.mark.parametrize(
    "text", ["DN 75", "PVC", '6" x 2.8', "20 x 10", "DN 80 PN 40", "DN 50 PN 6", 'aço 2"', "PE 80 63 PN 10"]
)
def test_a_pipe_that_is_not_clear_is_refused(text):
    with pytest.raises(Refusal):
        Catalog().find(Pipe, text)


def test_the_class_of_an_american_pipe():
    ratings = [Catalog().find(Pipe, f"IPS 4 SDR {sdr}").rating / 6894.757 for sdr in (21, 26, 41)]
    assert ratings == pytest.approx([200, 160, 100])


def test_filtering_by_maker_and_flow():
    every = [entry for kind in KINDS for entry in built_in(kind)]
    found = filtered(every, "netafim 1,6", Style("pt"))
    assert found and all(entry.maker == "Netafim" for entry in found)
    assert len(found) < len(filtered(every, "netafim", Style("pt")))


def test_the_class_of_polyethylene_is_in_bar_and_that_of_steel_is_unknown():
    find = Catalog().find
    assert find(Pipe, "PEAD 63 PN 10").rating == pytest.approx(1e6)
    assert find(Pipe, 'aço 6"').rating is None
    assert [find(Pipe, f"PE 100 {size} PN 6").standing for size in (160, 180)] == ["confirmed", "unconfirmed"]


def test_a_small_pump_claims_nothing_that_its_table_lacks():
    small = [pump for pump in built_in(Pump) if pump.is_unconfirmed]
    assert len(small) == 18
    assert {(pump.motor, pump.shut_off, pump.npsh_at(pump.rising[3].flow)) for pump in small} == {(None,) * 3}
    assert Catalog().find(Pump, "ME-1 4 × 107").head_curve.at(3.81 / 3600) == pytest.approx(61.8 * 9806.65)
