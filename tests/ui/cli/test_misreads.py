"""Ordinary tables that a careless reader would turn into a wrong number without a word."""

import math

import pytest

from tests.support import edit_xlsx

PIVOT = "pivot --diameter 162.7 --spacing 2.5 --flow 40 --pressure 300 --model PSR-2 --speed 100"
LATERAL = "lateral --k 0.16 --x 0.5 --spacing 0.3 --diameter 13.8 --pressure 100 --emitters 333"


@pytest.fixture
def table(levada, tmp_path):
    def run(command, text, flag="--table", status=0):
        (tmp_path / "t.csv").write_text(text.replace("|", "\n"), encoding="utf-8")
        found = levada(*command.split(), flag, "t.csv", *["--json"] * (status < 2), status=status)
        return levada.errors if status == 2 else [case["results"] or case["error"] for case in found]

    return run


@pytest.mark.parametrize("last", ["Total length,165", "Total do pivô,165", ",165", "Média,55"])
def test_a_total_is_not_a_span(table, last):
    assert len(table(PIVOT, f"Lance,Comprimento (m)|1,55|2,55|3,55|{last}")[0]["outlets"]) == 66


def test_a_span_called_overhang_has_no_tower(table):
    (design,) = table(PIVOT, "Span,Length (m)|1,55|2,55|Balanço,20")
    assert design["timer"][0]["revolution_h"] == pytest.approx(2 * math.pi * 110 / 100)


def test_statistics_are_not_readings(table):
    cans = "Coletor;Raio (m);Lâmina (mm)|1;10;5|2;20;5|3;30;6|4;60;||Mínimo;10;5|Desvio padrão;12;1"
    assert [(found["cans"], found["lost"]) for found in table("catch-cans", cans)] == [(3, 1)]
    emitters = "Pressão (kPa);Emissor;Vazão (L/h)|10;1;1|10;2;1.1|10;Média;1.05|20;1;1.4|20;2;1.5"
    assert table("dripper-test", emitters)[0]["pressures"][0]["cv_pct"] == pytest.approx(10 / 2**0.5 / 1.05)


def test_round_numbers_that_add_up_are_still_cases(table):
    assert len(table("regulator --model PSR-2", "Inlet (kPa),Flow (m3/h)|100,0.5|200,1|300,1.5|600,3")) == 4


@pytest.mark.parametrize("units", ["L/h, mca", "L/h/mca", "L h-1; m.c.a."])
def test_the_units_in_the_header_of_k_count(table, units):
    assert table("dripper", f'"k ({units})",x,Pressure (mca)|0.5,0.5,16')[0]["flow_lh"] == pytest.approx(2)


@pytest.mark.parametrize(
    ("command", "text", "flag", "said"),
    [
        ("gate-valve --size 2 --flow 9", "Voltas (abertas)|3", "--table", "“abertas”"),
        ("dripper --x 0.5 --pressure 9", "k (gph)|3", "--table", "“gph”"),
        (f"{PIVOT} --length 5", "Bocal (1/128)|16|16", "--nozzles", "“1/128”"),
        (LATERAL, "Declive (%)|2", "--table", "Positive uphill"),
        ("injection --injector venturi --flow 9", "Dose (kg/ha)|100", "--table", "not of the product"),
        (
            "regulator",
            "Model,Pe (kPa),Q (m3/h)|PSR-2,300,1||Model,Pe (psi),Q (m3/h)|PSR-2,40,1",
            "--table",
            "cell B4",
        ),
        ("regulator --model PSR-2 --flow 1 --unit inlet=mca", "Pe (kPa)|300", "--table", "does not fit"),
        ("regulator --model PSR-2 --flow 1 --unit inlte=mca", "Pe|30", "--table", "no field “inlte”"),
    ],
)
def test_what_could_mean_something_else_is_refused(table, command, text, flag, said):
    assert said in table(command, text, flag, status=2)


def test_a_depth_wins_over_a_volume_that_differs(table):
    cans = "Raio (m);Volume (mL);Lâmina (mm)|10;50;9.9|20;50;9.9|30;5;8"
    assert table("catch-cans --can-diameter 80", cans)[0]["mean_depth_mm"] == pytest.approx(8.95)


@pytest.mark.parametrize(
    "text",
    [
        "Linha;Raio (m);Lâmina (mm)|A;10;5|;20;5|B;10;8|;20;8",
        "Raio (m);Linha A (mm);Linha B (mm)|10;5;8|20;5;8",
        "Nome;Raio (m);Volume A (mL);Volume B (mL);Área do coletor (cm²)|c1;10;25;40;50|c2;20;25;40;50",
    ],
)
def test_each_can_finds_its_line(table, text):
    (found,) = table("catch-cans", text)
    assert [(line["line"], line["cans"], round(line["mean_depth_mm"], 9)) for line in found["lines"]] == [
        ("A", 2, 5),
        ("B", 2, 8),
    ]


def test_natural_headers(table):
    ranges = "Target (kPa),Min inlet pressure (kPa),Pressão de entrada máxima (kPa),"
    ranges += "Min flow (m3/hr),Maximum flow (m3/h)"
    assert table("select-regulator", f"{ranges}|69,150,600,0.6,3")[0]["best"] == "komet-kprx-10"
    check = "VRP,Pressão (kPa),Vazão do aspersor (m³/h),Pressão de saída medida (kPa)|1,300,1.5,76"
    assert table("regulator-check --model PSR-2", check)[0]["verdict"] == "keep"
    assert table(LATERAL, "Declividade do terreno (%)|-2")[0]["flow_variation_pct"] == pytest.approx(
        9.3, abs=0.05
    )


def test_one_calculation_is_never_saved_over_a_whole_project(levada):
    levada("example", "a.xlsx")
    whole = len(levada("recalc", "a.xlsx", "--json"))
    levada("regulator", "--table", "a.xlsx", "-o", "a.xlsx")
    assert "cases of “Catch cans”" in levada.errors
    kept, beside = (levada("recalc", name, "--json") for name in ("a.xlsx", "a (Levada).xlsx"))
    assert (len(kept), {case["calculation"] for case in beside}) == (whole, {"regulator"})


def test_a_case_named_like_a_total_and_an_empty_column_survive(levada, tmp_path):
    def change(book):
        given = {"Case": "Média", "k": 0.5, "x": 0.5, "Pressure (kPa)": 100}
        book["Dripper discharge"].append([given.get(cell.value) for cell in book["Dripper discharge"][1]])
        book["Dripper discharge"].cell(1, book["Dripper discharge"].max_column + 1, "To do")

    levada("dripper", "--model", "hydrogol", "--pressure", "20", "-o", "a.xlsx")
    edit_xlsx(tmp_path / "a.xlsx", change)
    levada("recalc", "a.xlsx", "-o", "a.xlsx")
    first, added = levada("recalc", "a.xlsx", "--json")
    assert (first["own_columns"], added["results"]["flow_lh"]) == ({"To do": ""}, pytest.approx(5))
