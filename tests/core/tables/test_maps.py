"""A map as a stored format: what each of its ideas does, and what it does on the next sheet."""

import json

import pytest
from pytest import approx

from tests.core.tables.commands import BARE_LATERAL, CANS, LATERAL
from tests.support import write_xlsx
from ui.cli.main import run

HEAD = "Coletor;Raio (m);Volume (mL)"
FIRST = f"Fazenda Boa Vista|{HEAD}|1;10;40|2;20;42|3;30;38|Média;;40"


def _readings(answer, *keys):
    assert answer.cases, answer.refusal
    return [
        tuple(row.get(key) for key in keys) for case in answer.cases for row in case["inputs"]["readings"]
    ]


@pytest.fixture
def by_map(read, tmp_path):
    """Reads a table by a map of format 1, which must go on meaning what it does here."""

    def call(command, text, *parts, table="readings"):
        stored = {"format": 1, "maps": {"table": {"table": table, "parts": parts}}}
        (tmp_path / "map.json").write_text(json.dumps(stored))
        return read(f"{command} --map '{tmp_path / 'map.json'}' --lang en", text)

    return call


@pytest.fixture
def again(read, tmp_path):
    """Reads a second table by the map that was saved from a first."""

    def call(command, first, second, ranges=""):
        assert read(f"{command} {ranges} --save-map '{tmp_path / 'map.json'}' --lang en", first).cases
        return read(f"{command} --map '{tmp_path / 'map.json'}' --lang en", second)

    return call


def _source(field, cells, unit="", **more):
    return {"field": field, "cells": cells, "unit": unit, **more}


def test_a_row_and_a_column_spread_over_a_grid(by_map):
    sources = [_source("volume", "B2:D3", "mL"), _source("radius", "A2:A3", "m"), _source("line", "B1:D1")]
    answer = by_map(CANS, ";N;L;S|10;40;99;36|20;42;99;-", {"sources": sources, "skip_columns": ["C"]})
    assert _readings(answer, "line", "radius_m", "volume_ml") == [
        ("N", 10, 40),
        ("S", 10, 36),
        ("N", 20, 42),
        ("S", 20, None),
    ]


def test_a_row_pairs_with_a_column_and_a_skipped_row_may_be_in_one_range_only(by_map):
    sources = [_source("radius", "A2:A5", "m"), _source("volume", "B1:D1", "mL")]
    answer = by_map(CANS, ";40;42;38|10|Torre|20|30", {"sources": sources, "skip_rows": [3]})
    assert _readings(answer, "radius_m", "volume_ml") == [(10, 40), (20, 42), (30, 38)]


@pytest.mark.parametrize(
    ("combine", "volumes"), [("mean", [25, 50]), ("plus", [50, 50]), ("otherwise", [40, 50])]
)
def test_ranges_are_combined(by_map, combine, volumes):
    sources = [
        _source("radius", "A1:A2", "m"),
        _source("volume", "B1:B2", "mL"),
        _source("volume", "C1:C2", "mL", combine=combine),
    ]
    assert _readings(by_map(CANS, "10;40;10|20;50;", {"sources": sources}), "volume_ml") == [
        (each,) for each in volumes
    ]


def test_a_difference_needs_both_its_numbers(by_map):
    sources = [
        {"field": "size", "typed": "2"},
        {"field": "flow", "typed": "6 m3/h"},
        _source("differential", "A1:A2", "bar"),
        _source("differential", "B1:B2", "kPa", combine="minus", label="Depois"),
    ]
    first, second = by_map("gate-valve", "3;270|3;", {"sources": sources}, table="").cases
    assert first["inputs"]["differential_kpa"] == 30 and "under “Depois” too" in second["error"]


def test_a_name_is_written_once_and_renamed(by_map):
    name = _source("name", "A1:A4", fills_down=True, renamed={"1": "Norte"})
    sources = [name, _source("radius", "B1:B4", "m"), _source("volume", "C1:C4", "mL")]
    answer = by_map(CANS, "1;10;40|;20;42|Sul;10;30|;20;31", {"sources": sources})
    assert (answer.names, answer["cans"], answer.doubts) == (["Norte", "Sul"], [2, 2], [])


@pytest.mark.parametrize(
    "ranges", ["", "--range radius=B3:B5 --unit radius=m --range volume=C3:C5 --unit volume=mL"]
)
@pytest.mark.parametrize(
    ("text", "cans"),
    [
        (f"Sítio Novo|{HEAD}|1;5;30|2;10;31|3;15;32|4;20;33|5;25;34|Média;;32", 5),
        (f"{HEAD}|1;5;30|2;10;31|Média;;30,5", 2),
        ("Outro||;Volume (mL);Coletor;RAIO (M)|;30;1;5|;31;2;10||;32;3;15|;33;4;20", 4),
    ],
)
def test_a_saved_map_follows_its_headers_and_the_length_of_the_next_sheet(again, ranges, text, cans):
    answer = again(CANS, FIRST, text, ranges)
    assert _readings(answer, "radius_m", "volume_ml") == [(5 * (n + 1), 30 + n) for n in range(cans)]
    assert not answer.doubts


def test_so_does_one_that_runs_across_or_has_a_single_row(again):
    across = again(CANS, "Raio (m);10;20|Volume (mL);40;42", "Raio (m);10;20;30|Volume (mL);40;42;38")
    assert across["cans"] == [3]
    head = "Comprimento (m);Pressão (mca)"
    assert (
        len(
            again(LATERAL, f"Declividade (%);2||{head}|90;10", f"Declividade (%);1||{head}|80;10|70;10")[
                "flow_lh"
            ]
        )
        == 2
    )


def test_stacked_tables_each_take_their_own_length(again):
    def sheet(first, second):
        rows = ("|".join(f"{n};{10 * n};40" for n in range(1, count + 1)) for count in (first, second))
        return "||".join(f"Pivô {number}|{HEAD}|{each}" for number, each in enumerate(rows, 1))

    answer = again(CANS, sheet(3, 3), sheet(9, 4))
    assert (answer.names, answer["cans"]) == (["Pivô 1", "Pivô 2"], [9, 4])


@pytest.mark.parametrize(
    ("command", "first", "second"),
    [
        (CANS, FIRST, FIRST.replace("(mL)", "(L)")),
        (CANS, FIRST, FIRST.replace("Raio", "Altura")),
        (CANS, "Volume (mL)|Raio (m);R1;R2|10;40;41|20;42;43", "Volume (L)|Raio (m);R1;R2|10;4;4|20;4;5"),
        (
            "drip-check",
            "Volumes coletados em 3 min|Posição;Volume (mL)|1;80|2;78",
            "Volumes coletados em 2 min|Posição;Volume (mL)|1;80|2;78",
        ),
        (f"{CANS} --skip-rows 4", FIRST, FIRST.replace("|Média", "|4;40;39|Média")),
    ],
)
def test_a_saved_map_refuses_a_sheet_that_says_something_else(again, command, first, second):
    assert "does not fit this sheet" in again(command, first, second).refusal


def test_a_saved_map_settles_the_numbers_of_its_own_sheet_and_no_others(again):
    head = "Comprimento (m);Pressão (mca);Área (ha)"
    first = f"{head}|90;10;2|80;10;3"
    assert not again(LATERAL, first, f"{first}|70;10;4").doubts
    doubts = again(LATERAL, first, f"{head};Desnível (m)|90;10;2;1|80;10;3;2").doubts
    assert len(doubts) == 2 and "“Desnível (m)”" in doubts[0]


def test_a_new_row_of_statistics_on_the_next_sheet_is_a_doubt(again):
    rows = "Ponto;Volume (mL)|1;80|2;78|3;77|4;75|5;79"
    assert "“25% menores”" in str(again("drip-check --time 3", rows, f"{rows}|25% menores;76").doubts)


def test_a_saved_map_keeps_its_doubts_about_values(again):
    text = "Comprimento (m);Pressão (mca);Diâmetro (mm)|90;10;16"
    assert again(BARE_LATERAL, text, text).doubts[0].startswith("implausible_input")


def test_a_range_does_not_hide_a_number_split_by_its_comma(tmp_path, read):
    (tmp_path / "a.csv").write_text("Pe,Q\n300,1,5\n300,2\n")
    command = "regulator --model PSR-2 --range inlet_kpa=A2:A3 --range flow_m3h=B2:B3"
    split, whole = read(command, tmp_path / "a.csv").cases
    assert "decimal comma" in split["error"] and whole["inputs"]["flow_m3h"] == approx(2)


def test_named_ranges_follow_a_longer_first_table(again):
    def sheet(count):
        rows = "|".join(f"{n};{10 * n};40" for n in range(1, count + 1))
        return f"Norte|{HEAD}|{rows}||Sul|{HEAD}|1;10;30|2;20;31"

    ranges = "--range name=A1,A6 --range radius_m=B3:B4,B8:B9 --range volume_ml=C3:C4,C8:C9"
    answer = again(CANS, sheet(2), sheet(5), ranges)
    assert (answer.names, answer["cans"]) == (["Norte", "Sul"], [5, 2])


def test_a_row_left_out_among_its_like_is_not_looked_for_by_its_label(again):
    text = f"{HEAD}|C1;10;40|C2;20;4|C3;30;38"
    assert "does not fit" in again(f"{CANS} --skip-rows 3", text, f"{text}|C4;40;39").refusal


def test_a_value_that_is_read_is_no_header_and_a_changed_unit_is_named(again):
    text = "Tempo;{};{}||;Início;Fim|A;80;70|B;60;65"
    ranges = "--range time_min=B1 --range volume_ml=B4:C5 --range position=B3:C3"
    answer = again("drip-check", text.format(2, "min"), text.format(3, "min"), ranges)
    assert answer["mean_flow_lh"] == [approx(68.75 * 0.02)]
    assert (
        "“min” is not found"
        in again("drip-check", text.format(2, "min"), text.format(90, "s"), ranges).refusal
    )


def test_a_map_of_too_many_parts_is_refused(by_map):
    parts = [{"sources": [_source("radius", "A1", "m")]}] * 501
    assert "more than 500 parts" in by_map(CANS, "10;40|20;42", *parts).refusal


def test_a_map_that_could_not_be_read_again_is_not_saved(read, tmp_path):
    ranges, saved = f"--range radius_m={','.join(['A1'] * 501)} --range volume_ml=B1", tmp_path / "map.json"
    assert "500" in read(f"{CANS} {ranges} --save-map '{saved}'", "10;40|20;42").refusal
    assert not saved.exists()


def test_an_input_on_another_sheet_is_a_doubt(read, tmp_path):
    def add_notes(sheet):
        sheet.parent.create_sheet("Dados").append(["Declividade (%)", 4])

    book = write_xlsx(tmp_path / "a.xlsx", [["Comprimento (m)", "Pressão (mca)"], [90, 10]], add_notes)
    assert "Dados!B1" in read(LATERAL, book).doubts[0]
    assert not read(f"{LATERAL} --slope 4", book).doubts


@pytest.mark.parametrize(
    ("flags", "is_told"), [("", True), ("--range radius_m=A2:A3 --range volume_ml=B2:B3", False)]
)
def test_a_guessed_case_that_fails_points_to_the_ranges(capsys, tmp_path, flags, is_told):
    (path := tmp_path / "t.csv").write_text("Radius (m),Volume (mL)\n10,40\nTower,1\n20,42\n")
    assert run([*CANS.split(), "--table", str(path), *flags.split()]) == 1
    assert ("--range FIELD=CELLS" in capsys.readouterr().err) == is_told
