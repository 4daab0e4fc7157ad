"""Ordinary arrangements of a table, against the same data in a plain one."""

import pytest
from pytest import approx

from core.api import LevadaError, calculate
from tests.core.tables.commands import BARE_LATERAL, CANS, DOWNHILL, LATERAL, LEVEL, PLAN, SPANS

PLOT = "Vazão (m³/h);Área (ha)"
HEAD = "Raio (m);Volume (mL)"
FIRST, SECOND = "10;40|20;42|30;38", "10;36|20;48|30;34"
BOTH = "10;40;36|20;42;48|30;38;34"
PLAIN_DRIPPERS = "Pressão (mca);Vazão (L/h)|5;1,1|5;1,2|5;1,3|10;1,55|10;1,7|10;1,85"
ONE_LATERAL = "Caso;Comprimento (m);Pressão (mca)|A;100;10"


@pytest.mark.parametrize(
    "text",
    [
        f"Linha A|{HEAD}|{FIRST}|Média;40||Linha B|{HEAD}|{SECOND}|Média;39,3",
        f"{HEAD}|{FIRST}||{SECOND}",
        f"Raio (m);Linha 1;Linha 2|;mL;mL|{BOTH}",
        "Raio (m);Volume (mL);;|;A;B;Obs|10;40;36;ok|20;42;48;ok|30;38;34;ok",
        f"Cliente;João|Raio (m);Volume A (mL);Volume B (mL)|{BOTH}",
        f"Volume coletado (mL)|Raio (m);R1;R2|{BOTH}",
        "Raio (m);R1 (mL);R2 (mL);Média (mL)|10;40;36;38|20;42;48;45|30;38;34;36||CUC (%);92",
        "Raio (m);10;20;30|Volume A (mL);40;42;38|Volume B (mL);36;48;34",
        "Raio (m);Linha;Volume (mL)|10;A;40|;B;36|20;A;42|;B;48|30;A;38|;B;34",
    ],
)
def test_two_lines_of_cans(read, text):
    plain, answer = read(CANS, f"{HEAD}|{FIRST}|{SECOND}"), read(CANS, text)
    assert (answer["heermann_hein_pct"], answer["cans"]) == (approx(plain["heermann_hein_pct"]), [6])
    assert (len(answer["lines"][0]), answer.doubts) == (2, [])


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (f"Pivô;{HEAD}|1;10;40|1;20;42|1;30;38|2;10;36|2;20;48|2;30;34", ["Pivô 1", "Pivô 2"]),
        (f"Motor;{HEAD}|novo;10;40|;20;42|;30;38|velho;10;36|;20;48|;30;34", ["novo", "velho"]),
        (f"Pivô 1|{HEAD}|{FIRST}||Pivô 2|{HEAD}|{SECOND}", ["Pivô 1", "Pivô 2"]),
        (f";Pivô 1;Pivô 2|{HEAD};Volume (mL)|{BOTH}", ["Pivô 1", "Pivô 2"]),
        (f"Raio (m);Volume antes (mL);Volume depois (mL)|{BOTH}", ["antes", "depois"]),
        (f"Raio (m);Volume 100% (mL);Volume 50% (mL)|{BOTH}", ["100%", "50%"]),
    ],
)
def test_two_pivots_are_two_cases(read, text, names):
    answer = read(CANS, text)
    alone = [read(CANS, f"{HEAD}|{rows}")["heermann_hein_pct"][0] for rows in (FIRST, SECOND)]
    assert (answer.names, answer["heermann_hein_pct"]) == (names, approx(alone))
    assert len(answer.doubts) == 2 and f"split into separate cases: {'; '.join(names)}." in answer.doubts[0]


def test_captions_over_replicates_name_the_cases(read):
    text = (
        "Raio (m);Pivô 1;;Pivô 2;|;Vol A (mL);Vol B (mL);Vol A (mL);Vol B (mL)|10;40;41;80;81|20;42;40;85;84"
    )
    answer = read(CANS, text)
    assert (answer.names, answer["cans"]) == (["Pivô 1", "Pivô 2"], [4, 4])


def test_towers_along_one_line_are_one_case(read):
    answer = read(CANS, f"Torre;{HEAD};Obs|1;10;40;|1;20;perdido;vento|2;30;-;|2;40;38;|3;50;seco;")
    assert (answer["cans"], answer["lost"], answer.doubts) == ([3], [2], [])


@pytest.mark.parametrize("last", ["Média;40,25", "|100;161", "25;40,25", ";161", "Total;161"])
def test_a_row_that_sums_up_the_others_is_no_can(read, last):
    answer = read(CANS, f"{HEAD}|{FIRST}|40;41|{last}")
    assert (answer["cans"], answer.doubts) == ([4], [])


def test_a_corrected_depth_replaces_the_raw_one(read):
    answer = read("catch-cans", "Raio (m);Lâmina (mm);Lâmina corrigida (mm)|10;4;5|20;4,2;5")
    assert (answer["mean_depth_mm"], answer.doubts) == ([approx(5)], [])


@pytest.mark.parametrize(
    "text",
    [
        "Vazão (L/h)|Gotejador;5 mca;10 mca|1;1,1;1,55|2;1,2;1,7|3;1,3;1,85|Média;1,2;1,7|CV (%);8,3;8,8",
        "Vazões em L/h|;Pressão (mca);|Gotejador;5;10|1;1,1;1,55|2;1,2;1,7|3;1,3;1,85",
        "Pressão (mca);Vazão (L/h);;;|;1;2;3;Média|5;1,1;1,2;1,3;1,2|10;1,55;1,7;1,85;1,7",
        "Pressão;Rep 1;Rep 2;Rep 3;Média|mca;L/h;L/h;L/h;L/h|5;1,1;1,2;1,3;1,2|10;1,55;1,7;1,85;1,7",
        "Pressão (mca);5;10|Q1 (L/h);1,1;1,55|Q2 (L/h);1,2;1,7|Q3 (L/h);1,3;1,85",
        "Tempo de coleta: 3 min|Pressão (mca);V1 (mL);V2 (mL);V3 (mL)|5;55;60;65|10;77,5;85;92,5",
        "Pressão: 5 mca|Gotejador;Q (L/h)|1;1,1|2;1,2|3;1,3||"
        "Pressão: 10 mca|Gotejador;Q (L/h)|1;1,55|2;1,7|3;1,85",
        "Pressão (mca);Vazão (L/h)|5;1,1|;1,3|;1,2|Média;1,2|10;1,55|idem;1,85|;1,7|Média;1,7",
        "P (mca);Gotejador;Q (L/h)|5;1;1,1|5;2;1,2|5;3;1,3|;;1,2|10;1;1,55|10;2;1,7|10;3;1,85|;;1,7",
    ],
)
def test_three_drippers_at_two_pressures(read, text):
    plain, answer = read("dripper-test", PLAIN_DRIPPERS), read("dripper-test", text)
    assert (answer["k"], answer.doubts) == (approx(plain["k"]), [])
    assert [(row["count"], row["cv_pct"]) for row in answer["pressures"][0]] == [
        (3, approx(10 / 1.2)),
        (3, approx(15 / 1.7)),
    ]


@pytest.mark.parametrize("header", ["Modelo", "Gotejador"])
def test_two_models_are_not_pooled(read, header):
    text = f"{header};Pressão (kPa);Vazão (L/h)|Alfa;25;1|Alfa;100;2|Beta;25;2|Beta;100;4"
    assert read("dripper-test", text)["k"] == approx([0.2, 0.4])


@pytest.mark.parametrize(
    ("written", "minutes"), [("1:30", 1.5), ("1h30", 90), ("2min30s", 2.5), ("0:02:30", 2.5)]
)
def test_durations(read, written, minutes):
    text = f"Pressão (kPa);Volume (mL);Tempo|25;{20 * minutes:g};{written}|100;{40 * minutes:g};{written}"
    assert read("dripper-test", text)["k"] == [approx(0.24)]


def test_a_second_grid_holds_what_its_title_says(read):
    grids = "Volume (mL)|Linha;1;2|A;80;70|B;60;entupido|Média;70;35||Pressão (mca)|Linha;1;2|A;11;10|B;10;9"
    answer = read("drip-check --time 3", grids)
    assert (answer["count"], answer["mean_flow_lh"], answer.doubts) == ([4], [approx(1.05)], [])


@pytest.mark.parametrize(
    "text",
    [
        f"{ONE_LATERAL}||Declividade (%);-3",
        f"Declividade: –3%|{ONE_LATERAL}",
        f"Decliv. (%);-3|{ONE_LATERAL}|Total;100;10",
        f"Declividade;-3;%||{ONE_LATERAL}",
        "Caso;Comprimento (m);Pressão (mca);;Declividade (%);-3|A;100;10;;Cliente;João",
        "Parâmetro;Valor;Unidade|Comprimento;100;m|Pressão;10;mca|Declividade;-3;%",
        "Declividade %;Espaçamento (m)|-3;0,3||Comprimento (m);Pressão (mca)|100;10",
    ],
)
def test_a_labelled_value_is_used_wherever_it_stands(read, text):
    answer = read(LATERAL, text)
    assert (answer["flow_variation_pct"], answer.doubts) == ([approx(DOWNHILL, abs=0.05)], [])


def test_cases_across_the_columns(read):
    answer = read(LATERAL, "Item;Norte;Sul|Comprimento (m);100;100|Pressão (mca);10;10|Declividade (%);-3;0")
    assert (answer.names, answer["flow_variation_pct"]) == (
        ["Norte", "Sul"],
        approx([DOWNHILL, LEVEL], abs=0.05),
    )
    assert "cell C2" in str(
        read(LATERAL, "Item;A;B|Comprimento (m);100;-5|Pressão (mca);10;10").cases[1]["error"]
    )


def test_a_medium_span_is_no_mean(read):
    spans = "Lance;Comprimento (m);Diâmetro interno (mm)|Longo;60;162|Curto;40;162|Médio;50;162"
    assert read(SPANS, spans)["outlets"][0][-1]["radius_m"] == approx(150, abs=2.3)


@pytest.mark.parametrize(
    "rate", ["Dose de K2O (kg/ha)|2;KNO3;20", "Dose do nutriente|2;KNO3;20 kg de K₂O/ha"]
)
def test_a_header_or_a_cell_names_the_nutrient(read, rate):
    assert read(PLAN, f"Área (ha);Adubo;{rate}")["product_kg"] == [approx(40 / 0.44)]


def test_abbreviations_are_read_and_added_words_are_owned_up_to(read):
    short = read(
        "lateral --k 0,16 --x 0,5 --diameter 13,8", "Compr. (m);Esp. (cm);P. entrada (mca)|100;30;10"
    )
    assert (short["flow_variation_pct"], short.doubts) == ([approx(LEVEL, abs=0.05)], [])
    worded = read("gate-valve --size 2", "Vazão do setor (m³/h);Diferencial (mca)|6;3")
    assert worded["turns"] == [approx(11.25, abs=0.125)]
    assert worded.doubts == ["reading_assumed: “Vazão do setor (m³/h)” (t!A2) was read as “Flow”."]


def test_a_name_of_the_user_s_own_beside_k_and_x(read):
    assert read("dripper", "Gotejador;k;x;Pressão (kPa)|Fita A;0,2;0,5;100")["flow_lh"] == [approx(2)]


def test_each_section_names_its_regulator(read):
    table = "Pe (kPa);Q (m³/h)|300;1"
    answer = read("regulator", f"Pivô 1 - Regulador PSR-2|{table}||Pivô 2 - Regulador Komet KPR-X-10|{table}")
    assert [case["inputs"]["model"] for case in answer.cases] == ["senninger-psr2-10", "komet-kprx-10"]


def test_rising_and_falling_are_one_test(read):
    outlets = [(100, 60, 57), (200, 66, 63), (300, 68, 65), (400, 69, 66)]
    rows = "|".join(f"{flow};{pe};{up - flow};{down - flow}" for flow in (1, 3) for pe, up, down in outlets)
    answer = read("regulator-test --declared 69", f"Q (m³/h);Pe (kPa);Ps (kPa);|;;Subida;Descida|{rows}")
    (case,) = answer.cases
    assert [row["direction"] for row in case["inputs"]["readings"]] == ["rising"] * 8 + ["falling"] * 8


def test_a_grid_under_the_name_of_its_columns(read):
    text = "Volumes em mL|Linha lateral;Posição do gotejador;|;Primeiro;Último|Primeira;80;70|Última;60;70"
    answer = read("drip-check --time 3", text)
    assert (answer["count"], answer["mean_flow_lh"], answer.doubts) == ([4], [approx(1.4)], [])


def test_a_rate_names_its_nutrient_in_the_api():
    plan = {"injector": "pump", "flow": 30, "duration": 60, "area": 2, "fertiliser": "KNO3"}
    stated = calculate("injection", **plan, rate="12 kg K2O/ha")
    assert stated["error"] is None
    assert stated["results"] == calculate("injection", **plan, rate=12, nutrient="k2o")["results"]
    with pytest.raises(LevadaError, match="contradicts"):
        calculate("injection", **plan, rate="12 kg N/ha", nutrient="k2o")


def _given(answer, key):
    assert answer.cases and not any(case["error"] for case in answer.cases), answer.__dict__
    return [case["inputs"][key] for case in answer.cases]


@pytest.mark.parametrize(
    ("command", "text", "key", "value"),
    [
        ("gate-valve --size 2", "Q (m³/h);P antes (kPa);P depois (kPa)|20;350;280", "differential_kpa", 70),
        (
            "injection --injector pump",
            f"{PLOT};Dose do adubo (kg/ha);Adubo;Início;Fim|30;2;9;KCl;7:30;8:15",
            "duration_min",
            45,
        ),
        (
            "injection --injector pump --duration 60",
            f"{PLOT};Dose de ureia (kg/ha)|30;2;20",
            "product_rate_kgha",
            20,
        ),
        (BARE_LATERAL, "L (m);P (mca);Ø ext. (mm);Espessura (mm)|80;10;16;1,1", "diameter_mm", 13.8),
        (
            "injection --injector pump --duration 60",
            f"{PLOT};Dose (kg de ureia/ha)|30;2;20",
            "product_rate_kgha",
            20,
        ),
        (LATERAL, "Comprimento;50;m|Pressão;1,5;bar|Declividade: -2%", "slope_pct", -2),
        (LATERAL, "L (m);P (mca);Declividade (m/m)|80;10;-0,01", "slope_pct", -1),
        (SPANS, "Cota do centro (m);2||Lance;Comprimento (m);DI (mm);Cota (m)|1;55;162;3", "elevation_m", 2),
        (
            f"{SPANS.removesuffix('--spans')} --diameter 162",
            "Ficha;Norte|Raio até a última torre (m);300|Balanço (m);22|Declividade (%);0",
            "length_m",
            322,
        ),
        (
            "select-regulator --target 69",
            "Faixa de pressão de entrada;Faixa de vazão (m³/h)|1,5 a 4,0 bar;0,6 - 3",
            "inlet_max_kpa",
            400,
        ),
        (
            "system --pipes",
            "Pressão na fonte (kPa);400||Trecho;L (m);DI (mm);Demanda (m³/h)|0-1;200;96;|1-2;100;72;12",
            "pressure_kpa",
            400,
        ),
        (
            "block --k 0,16 --x 0,5 --spacing 0,3 --row-spacing 3 --pressure 100 --rows 10",
            "Linha lateral;;Linha de derivação;|L (m);DI (mm);DI (mm);Aclive (%)|50;13,8;48,1;2",
            "manifold_slope_pct",
            2,
        ),
        ("drip-check", "Tempo (s) para encher 50 mL|Posição;L1;L2|1;108;109|2;110;112", "container_ml", 50),
        ("regulator", "Pivô 1 - Senninger PSR-2-10|Pe (kPa);Q (m³/h)|300;1", "model", "senninger-psr2-10"),
    ],
)
def test_an_input_that_has_no_column_to_itself(read, command, text, key, value):
    assert _given(read(command, text), key) == [approx(value)]


def test_what_left_the_bucket_under_a_header_with_units(read):
    head = "Pressão (mca);;Vazão motriz;Volume inicial (L);Volume final (L);Tempo|Entrada;Saída;L/h;;;min"
    (rows,) = _given(
        read("venturi-test", f"{head}|20;5;1100;20;10;5|20;10;1100;20;14;5|20;13;1100;20;18;5"), "readings"
    )
    assert [row["volume_l"] for row in rows] == approx([10, 6, 2])


def test_an_unknown_parameter_is_not_the_name_of_a_case(read):
    answer = read(LATERAL, "Ficha;Norte;Sul|S0;3;2|Comprimento (m);80;90|Pressão (mca);10;10")
    assert answer.names == ["Norte", "Sul"] and "“S0”" in answer.doubts[0]


def test_no_hint_drops_words_that_matter(read):
    refusal = read("select-gate-valve", "Vazão (m³/h);Pressão antes (mca)|20;35").refusal
    assert "no column for" in refusal and "--column" not in refusal


def test_a_bare_outlet_beside_its_pressure_is_its_number(read):
    text = "Saída;Q (m³/h);Pressão entrada (psi);Pressão saída (psi)|5;1;38;10,3"
    assert _given(read("regulator-check --model PSR-2", text), "outlet_number") == [5]


def test_tables_at_several_flows_are_one_test(read):
    blocks = (
        f"Vazão: {flow} m³/h|Pe (kPa);Ps (kPa)|"
        + "|".join(f"{100 * n};{65 + n - flow}" for n in (1, 2, 3, 4))
        for flow in (1, 2, 3)
    )
    (rows,) = _given(read("regulator-test --declared 69", "Bancada|" + "||".join(blocks)), "readings")
    assert [row["flow_m3h"] for row in rows] == [1] * 4 + [2] * 4 + [3] * 4


def test_a_mean_under_two_numbered_cases_is_no_case(read):
    answer = read("regulator --model PSR-2", "Ponto;Pe (kPa);Q (L/h)|1;250;900|2;320;1400|Média;285;1150")
    assert _given(answer, "inlet_kpa") == [250, 320]
