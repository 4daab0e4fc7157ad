"""Numbers that are not used are reported, unless they name, count or repeat what is."""

import pytest

from core.calculations.registry import CALCULATIONS
from core.declaring.doubts import open_doubts
from core.declaring.records import Doubt, Record
from tests.core.tables.commands import CANS, LATERAL, PLAN, SPANS
from tests.support import edit_xlsx

LATERALS = "Caso;Comprimento (m);Pressão (mca)"
CANS_HEAD = "Raio (m);Volume (mL)"
CHECK, CATCHES = "drip-check --time 3", "Posição;Volume (mL)|1;80|2;78|3;77|4;75"
BLOCK = LATERAL.replace("lateral", "block --rows 10 --row-spacing 3 --manifold-diameter 48,1")
BENCH = "Pressão (mca);Gotejador;Vazão (L/h)"


@pytest.mark.parametrize(
    ("command", "text", "said"),
    [
        (LATERAL, f"{LATERALS};Área (ha)|A;100;10;2,5", "“Área (ha)”"),
        (LATERAL, f"Altitude;850 m|{LATERALS}|A;100;10", "“Altitude”"),
        (LATERAL, f"{LATERALS};Desnível (m)|A;100;10;2|B;50;11;1|C;80;12;1,6|D;20;9;0,4", "“Desnível (m)”"),
        (
            CANS,
            f"Vento (m/s);2,1|Altura do coletor: 700 mm|Percentímetro;50%|{CANS_HEAD}|10;40|20;42",
            "Vento (m/s); Altura do coletor; Percentímetro",
        ),
        ("dripper-test", "Pressão (mca);Vazão (L/h);Temperatura (°C)|5;1,2;22|10;1,7;22", "Temperatura"),
        (CHECK, f"{CATCHES}|5;79|25% menores;76", "its label is unlike"),
        (LATERAL, f"{LATERALS};S0 (m/m)|A;100;10;-0,03", "“S0 (m/m)”"),
        (LATERAL, f"{LATERALS};Cota final (m)|A;100;10;97", "“Cota final (m)”"),
        (LATERAL, f"{LATERALS};|A;100;10;3", "“[D]”"),
        (LATERAL, "Comprimento;90;m|Pressão;1,2;bar|Declividade;1,5;%;(descendo)", "“(descendo)”"),
        (LATERAL, f"Declividade (%);2;morro abaixo||{LATERALS}|A;100;10", "“morro abaixo”"),
        (LATERAL, f"{LATERALS};Declividade (%);Obs.|A;100;10;-2;a linha sobe o morro", "sobe o morro"),
        (LATERAL, f"{LATERALS};Declividade (%);Sentido|A;100;10;2;↓", "“Sentido”"),
        (LATERAL, f"{LATERALS};Declividade (%);Desce?|A;100;10;2;sim", "“Desce?”"),
        (BLOCK, "Comprimento;50;m|Pressão;1,5;bar|Obs.: laterais para os dois lados", "“Sides”"),
        ("gate-valve", "Tamanho;Q (m³/h);Voltas fechadas;Obs|2;10;6;válvula borboleta", "borboleta"),
        (CHECK, "Posição;Volume (mL);Obs|1;80;|2;;gotejador entupido|3;77;|4;75;|5;76;", "nothing came out"),
        (LATERAL, f"Água a 38 °C|{LATERALS}|A;100;10", "Água a"),
        (BLOCK, f"{LATERALS};Observações|A;50;12;laterais para os dois lados", "“Sides”"),
        (BLOCK, f"{LATERALS};Laterais dos dois lados|A;50;12;sim", "dois lados"),
        (SPANS, "Pivô com canhão final|Lance;Comprimento (m);DI (mm)|1;55;162", "“End gun flow”"),
        (CANS, f"{CANS_HEAD}|10;40|20;42||Evaporação no período (mm);0,6", "Evaporação"),
        (CANS, f"Choveu 2 mm durante o teste|{CANS_HEAD}|10;40|20;42", "Choveu"),
        (CANS, "Raio (m);Volume inicial (mL);Volume final (mL)|10;5;45|20;5;47", "Volume inicial"),
        (CHECK, f"Volumes coletados em 2 minutos|{CATCHES}", "another value"),
        (
            'gate-valve --size 2 --column "Pressão antes=differential"',
            "Vazão (m³/h);Pressão antes (mca);Pressão depois (mca)|20;35;28",
            "“Pressão depois (mca)”",
        ),
        (LATERAL, f"{LATERALS};S0|A;100;10;1|B;90;10;2|C;80;10;3", "“S0”"),
        (LATERAL, "i;Comprimento (m);Pressão (mca)|0;100;10|1;100;10|2;100;10", "“i”"),
        (CHECK, f"Volume de 2 gotejadores|{CATCHES}", "“Volume de 2 gotejadores”"),
        (CHECK, f"{CATCHES}||Obs.: dois gotejadores por copo", "dois gotejadores"),
        (CANS, f"{CANS_HEAD};Obs|10;40;descontar 5 mL de chuva|20;42;", "descontar"),
        ("dripper-test", f"{BENCH}|5;1;1,1|;2;1,2|;1;1,6|;2;1,7|20;1;2,3|;2;2,4", "(t!A4:A5)"),
        ("dripper-test", "Pressão (mca);Vazão (L/h)|5;1,1|;1,2|;1,6|;1,7|20;2,3|;2,4", "group above"),
        ("regulator", "Setor;Modelo;Pe (mca);Q (m³/h)|A;PSR-2;30;1|;;;2|B;PSR-2;;1|;;;2", "group above"),
        (LATERAL, f"{LATERALS};Declividade (%);Sentido|A;100;10;3;declive", "“declive” (t!E2)"),
        (LATERAL, f"Declive;3%||{LATERALS}|A;100;10", "“Declive”"),
        (LATERAL, f"Declividade;-3||{LATERALS}|A;100;10", "“Declividade”"),
        (LATERAL, f"Terreno;em declive||{LATERALS}|A;100;10", "“em declive”"),
        (LATERAL, f"{LATERALS}|A;100;10|Obs: terreno com 3% de declive", "3% de declive"),
        (LATERAL, f"{LATERALS}|A;100;10||{LATERALS};Declividade (%)|B;100;10;-3", "Another table"),
        (CANS, f"{CANS_HEAD};|10;40;30|20;42;55|30;38;28", "“[C]”"),
        (CANS, f"{CANS_HEAD};Segunda passada|10;40;30|20;42;55|30;38;28", "“Segunda passada”"),
        (CANS, f"Diâmetro do coletor;100 mm|{CANS_HEAD}|10;40|20;42", "another value was given"),
        (CANS, f"{CANS_HEAD}|10;40|20;42||10;80|20;85", "differ widely"),
        (CANS, f"Coletor;{CANS_HEAD}|1;10;40|2;20;42|Média;30;50", "counted as a reading"),
        (LATERAL, f"{LATERALS};Declividade (%)|A;100;10;3|B;90;10;|C;80;10;", "written once"),
        (LATERAL, f"{LATERALS}|Terreno com declive de 3%|A;100;10", "Terreno com declive"),
        (CANS, f"{CANS_HEAD}|10;40|20;42|30;38|;;41", "“41”"),
        (CANS, f"{CANS_HEAD};Obs.|10;40;|20;0;virado pelo vento|30;38;", "a reading was lost"),
        (
            "drip-check --time 3",
            "Volume (mL)|Posição;L1;L2;L3|1;80;81;82|2;78;79;77|Pressão (mca);11;10;9",
            "“Pressão (mca)”",
        ),
        ("regulator --model PSR-2", "Pivô 2 - Regulador Exact-20|Pe (kPa);Q (m³/h)|300;1", "another value"),
        (LATERAL, f"{LATERALS};Relevo|A;100;10;aclive", "“aclive”"),
        (CANS, f"{CANS_HEAD}|10;40|20;42|10;80|20;85", "differ widely"),
        (CANS, f"{CANS_HEAD};;{CANS_HEAD}|10;40;;10;80|20;42;;20;85", "differ widely"),
        (CANS, f"{CANS_HEAD};Lance|5;40;1|10;42;1|5;41;2|10;39;2", "start again"),
        (CANS, f"{CANS_HEAD};Válido|5;40;sim|10;42;sim|15;5;não", "“Válido”"),
        (SPANS, "Lance;Comprimento (m);DI (mm)|1;55;162|2;48;162|1;41;162|2;41;162", "start again"),
        (SPANS, "Lance;Comprimento (m);DI (mm)|1;55;162|Alcance do canhão;25;162", "counted as a span"),
        (SPANS, "Lance;Comprimento (m);DI (mm);Nº|Longo;55;162;3|Curto;48;162;2", "“Nº”"),
        (SPANS, "Lance;Comprimento (m);DI (mm);Desnível (m)|1;55;162;1,5|2;55;162;2", "“Desnível (m)”"),
        (SPANS, "Lance;Comprimento (m);DI (mm)|1;55;162|2;55;162|Total;130;162", "no total"),
    ],
)
def test_what_could_change_the_answer_is_named(read, command, text, said):
    assert any(doubt.startswith("unread_input") and said in doubt for doubt in read(command, text).doubts)


@pytest.mark.parametrize(
    ("command", "text"),
    [
        (
            LATERAL,
            "Fazenda 3 Irmãos - Talhão 12 - 2024|Telefone: 3333-4444|"
            "Nº;Talhão;Comprimento (m);Pressão (mca);Obs;Data|"
            "1;12;100;10;ok;01/02/2024|2;14;100;10;3 vazando;01/02/2024",
        ),
        (LATERAL, "Comprimento (m);Pressão (mca);Ponto|100;10;1|90;10;2|80;10;3"),
        (LATERAL, "Qd;Comprimento (m);Pressão (mca)|1;100;10|2;90;10|3;80;10"),
        (
            LATERAL,
            f"Negativo = declive|{LATERALS};Declividade (%);Obs|A;100;10;2;subindo|B;90;10;-2;descendo",
        ),
        (LATERAL, "Talhão;Comprimento (m);Pressão (mca);Plantas|Encosta;100;10;160"),
        (PLAN, "Área (ha);Adubo;N (kg/ha);Obs|1;ureia;5;dividir em duas se chover"),
        ("regulator-check", "Modelo;Pe (mca);Q (m³/h);Ps (mca);Raio (m)|PSR-2;30;1,5;7,7;48"),
        (CANS, f"Coletor 80mm por 102|{CANS_HEAD}|10;40|20;42"),
        (LATERAL, f"{LATERALS};Declividade (%);Sentido|A;100;10;2;aclive|B;90;10;1;Norte-Sul"),
        ("drip-check", "Posição;Volume (mL);Tempo (min:s)|1;80;2:30|2;78;2:30|3;77;2:30|4;75;2:30"),
        ("gate-valve", 'Registro de gaveta;2"||Q (m³/h);Pressão antes (mca);Pressão depois (mca)|15;40;32'),
        (SPANS, "Pivô sem canhão|Lance;Comprimento (m);DI (mm)|1;55;162"),
        (
            "drip-check",
            "Volume (mL) coletado em 3 minutos|Lateral;Início;Meio;Final;Média|1;100;98;95;97|2;99;97;90;95|"
            "3;97;94;entupido;63",
        ),
        (CHECK, f"Avaliação de 16 gotejadores, 4 gotejadores por linha|{CATCHES}"),
        ("dripper-test", f"{BENCH}|5;1;1,1|;2;1,2|;3;1,2|10;1;1,6|;2;1,7|20;1;2,3|;2;2,4"),
        ("regulator-check", "Modelo;Bocal;Pe (mca);Q (m³/h);Ps (mca)|PSR-2;12;30;1,5;7,7|;13;29;1,6;7,6"),
        (CANS, f"{CANS_HEAD};V x R|10;40;400|20;42;840|30;38;1140|40;41;1640||CUC (%);96"),
        (
            SPANS,
            "Lance;Comprimento (m);DI (mm);Tubo;Acumulado (m)|1;55;162;galv;55|2;48;162;galv;103|Total;103",
        ),
    ],
)
def test_notes_raise_nothing(read, command, text):
    answer = read(command, text)
    assert (answer.doubts, [case["error"] for case in answer.cases if case["error"]]) == ([], [])


def test_numbers_with_words_beside_them_put_every_row_in_doubt(read):
    text = f"{LATERALS};Desnível (m)|A;70;10;1,4 (descendo)|B;60;10;0,6 (subindo)|C;50;10;plano"
    assert len(read(LATERAL, text).doubts) == 3


def test_a_doubt_lapses_when_its_input_is_given_or_its_value_changed():
    inputs = CALCULATIONS["lateral"].inputs
    doubts = Doubt("column", "Desnível", "A!D2", ("slope",)), Doubt("trade_size", "D", "A!E2", ("diameter",))
    case = Record({"diameter": 0.016}, doubts=doubts)
    assert open_doubts(case, inputs) == list(doubts)
    assert open_doubts(case.with_values(slope=0.0), inputs) == [doubts[1]]
    assert open_doubts(case.with_values(diameter=0.0138), inputs) == [doubts[0]]


def test_a_column_added_to_a_project_is_judged(read, tmp_path):
    def add(book):
        sheet = book["Drip lateral"]
        column = sheet.max_column + 1
        sheet.cell(1, column, "Desnível (%)")
        sheet.cell(2, column, 3)

    book = tmp_path / "a.xlsx"
    assert read(f'{LATERAL} -o "{book}"', f"{LATERALS}|A;100;10").doubts == []
    edit_xlsx(book, add)
    assert "“Desnível (%)”" in read("recalc", book).doubts[0]


@pytest.mark.parametrize(
    ("flag", "said"),
    [
        ("--column Queda=slope", "No table has"),
        ("--column Caso=slop", "no field"),
        ("--column Caso", "HEADER=FIELD"),
    ],
)
def test_a_column_flag_that_fits_nothing_is_refused(read, flag, said):
    assert said in read(f"{LATERAL} {flag}", f"{LATERALS}|A;100;10").refusal


@pytest.mark.parametrize(
    ("command", "text", "header", "cells"),
    [
        (LATERAL, f"{LATERALS}|A;100;10|B;90;10", "Vazão nominal (L/h)", ["1,6 a 2", "2"]),
        (LATERAL, f"{LATERALS}|A;100;10|B;90;10", "Vazão nominal", ["1,6", "2"]),
        (CHECK, CATCHES, "Pressão nominal (mca)", ["10", "12", "10", "12"]),
        (CANS, f"{CANS_HEAD}|10;40|20;42|35;41", "Espaçamento (m)", ["10", "11", "15"]),
        (SPANS, "Comprimento (m);DI (mm)|55;162|55;162", "Saídas", ["1,5", "2,5"]),
    ],
)
def test_a_column_for_a_later_field_never_stops_the_answer(read, command, text, header, cells):
    rows = (f"{row};{cell}" for row, cell in zip(text.split("|"), [header, *cells], strict=True))
    answer, without = read(command, "|".join(rows)), read(command, text)
    assert [case["results"] for case in answer.cases] == [case["results"] for case in without.cases]
    assert f"“{header}”" in answer.doubts[0]
