"""Sheets as they come from the field and the bench, against the same data in a plain table."""

import pytest
from pytest import approx

from tests.core.tables.commands import CANS, PLAN

BENCH = "regulator-test --declared 69"
PIVOT = "pivot --flow 60 --model PSR-2 --diameter 162,7"
INLETS = (50, 100, 200, 300, 400)


def _readings(answer):
    return [row for case in answer.cases for row in case["inputs"]["readings"]]


def _rising_and_falling(captions):
    rows = "|".join(f"{inlet};{min(inlet, 70)};{min(inlet, 71)};{min(inlet, 66) - 1};48" for inlet in INLETS)
    return f"Vazão de ensaio:;1,2 m³/h||Pe (kPa);Ps (kPa)|;{captions}|;R1;R2;R1;R2|{rows}"


def test_captions_between_a_header_and_its_replicates_are_read(read):
    answer = read(BENCH, _rising_and_falling("Subida;;Descida"))
    at_200 = {
        (r["direction"], r["sample"]): r["outlet_kpa"] for r in _readings(answer) if r["inlet_kpa"] == 200
    }
    assert at_200 == {
        ("rising", "R1"): 70,
        ("rising", "R2"): 71,
        ("falling", "R1"): 65,
        ("falling", "R2"): 48,
    }
    assert {row["flow_m3h"] for row in _readings(answer)} == {1.2}


def test_other_captions_there_make_cases(read):
    assert read(BENCH, _rising_and_falling("Nova;;Usada")).names == ["Nova", "Usada"]


def test_words_under_the_header_that_were_not_read_are_reported(read):
    text = "Raio (m);Volume A (mL);Volume B (mL)|;antes da troca;depois da troca|10;40;36|20;42;48|30;38;34"
    answer = read(CANS, text)
    assert "B2:C2" in answer.doubts[0]


def test_numbered_radii_under_a_volume_are_lines(read):
    rows = "10;40;36|20;42;48|30;38;34"
    answer = read(CANS, f"Distância (m);Volume coletado (mL)|;Raio 1;Raio 2|{rows}")
    plain = read(CANS, f"Raio (m);Volume A (mL);Volume B (mL)|{rows}")
    assert answer["heermann_hein_pct"] == plain["heermann_hein_pct"] and not answer.doubts


def test_a_footnote_may_say_what_a_grid_holds(read):
    text = (
        "Setor;3|Tempo de coleta;3 min||Posição;1ª linha;Última linha|1º;90;110|Último;95;105||Volumes em mL"
    )
    answer = read("drip-check", text)
    assert answer["mean_flow_lh"] == [approx(2)] and not answer.doubts


def test_ages_under_an_unknown_header_are_asked_about_and_then_carried_down(read):
    rows = "|".join(
        f"{'' if inlet > 50 else f'{name};{hours};1'}{';;' * (inlet > 50)};{inlet};{min(inlet - 2, outlet)}"
        for name, hours, outlet in (("1", 0, 69), ("2", 6000, 76))
        for inlet in INLETS
    )
    text = f"Amostra;Uso (h);Q (m³/h);Pe (kPa);Ps (kPa)|{rows}"
    assert "“Uso (h)”" in read(BENCH, text).doubts[0]
    told = read(f'{BENCH} --column "Uso=hours"', text)
    assert [row["hours_h"] for row in _readings(told)] == [0] * 5 + [6000] * 5


def test_a_short_last_run_at_another_flow_is_no_other_regulator(read):
    rows = [f"{inlet};1;{min(inlet - 2, 69)}" for inlet in INLETS] + ["20;2;17", "50;2;45", "100;2;66"]
    assert not read(BENCH, "|".join(["Regulador 69 kPa", "", "Pe (kPa);Q (m³/h);Ps (kPa)", *rows])).doubts


def test_two_gauges_beside_their_difference_are_notes(read):
    text = "Voltas;Q (m³/h);P1 (mca);P2 (mca);hf (mca)|4;5;25;24,5;0,5|4;10;25;23;2|4;15;25;20,5;4,5"
    assert not read("gate-valve-test", text).doubts
    assert "“P1 (mca)”" in read("gate-valve-test", text.replace(";23;", ";21;")).doubts[0]


def test_a_dash_in_a_valves_grid_is_a_point_not_read(read):
    text = "Perda de carga (mca)||Vazão (m³/h);Voltas fechadas|;4;8|5;0,25;1|10;1;4|20;4;-"
    (curves,) = read("gate-valve-test", text)["curves"]
    assert [(each["a"], each["count"]) for each in curves] == [(approx(0.01), 3), (approx(0.04), 2)]
    lacking = read("gate-valve-test", "Voltas;Q (m³/h)|4;5|4;10")
    assert "Give a flow and a differential" in lacking.cases[0]["error"]


def test_a_row_for_the_centre_gives_the_ground_at_the_pivot(read):
    head = "Vão;Comprimento (m);Espaçamento (m);Cota (m)"
    answer = read(f"{PIVOT} --spans", f"{head}|Centro;;;612|1;55;2,5;613|2;55;;615|3;55;;616")
    plain = read(f"{PIVOT} --elevation 612 --spans", f"{head}|1;55;2,5;613|2;55;2,5;615|3;55;2,5;616")
    assert answer["outlets"] == plain["outlets"] and not answer.doubts


def test_a_count_of_outlets_serves_where_no_spacing_is_given(read):
    text = "Lance;Comprimento (m);Nº de saídas|1;50;10|2;48;24"
    (outlets,) = read(f"{PIVOT} --spans", text)["outlets"]
    assert [row["radius_m"] for row in outlets[8:12]] == approx([45, 50, 52, 54]) and len(outlets) == 34
    assert "says 24 outlets, but its spacing gives 9" in read(f"{PIVOT} --spacing 5 --spans", text).doubts[0]
    assert (
        "each was given 10"
        in read(f"{PIVOT} --spans", text.replace("|1;", "|1 a 3;").replace("|2;", "|4;")).doubts[0]
    )


def test_a_summary_of_means_and_extremes_is_read_by_its_means(read):
    answer = read(
        "dripper-test", "Pressão (kPa);q média (L/h);q mín (L/h);q máx (L/h)|25;1;0,9;1,1|100;2;1,8;2,3"
    )
    assert (answer["k"], answer["x"], answer.doubts) == ([approx(0.2)], [approx(0.5)], [])


def test_one_pressure_still_tells_the_cv(read):
    (case,) = read("dripper-test", "Pressão de ensaio;1 bar||Gotejador;Q (L/h)|1;3,8|2;4|3;4,2").cases
    assert "4 L/h, and the CV 5%" in case["error"]


def test_an_unknown_model_above_the_table_is_named_in_the_error(read):
    (case,) = read("regulator", "Regulador:;Acme 10||Pe (kPa);Q (m³/h)|250;1,5").cases
    assert "“Acme 10”" in case["error"]


def test_a_bare_dose_is_offered_both_its_meanings(read):
    refusal = read(PLAN, "Área (ha);Adubo;Dose (kg/ha)|2;Ureia;12").refusal
    assert '=rate"' in refusal and '=product-rate"' in refusal


SPANS = f"{PIVOT} --spacing 2,5 --speed 200 --spans"


def test_spans_are_named_under_any_header(read):
    text = "{};Comprimento (m)|1 a 3;50|4;45|Balanço;15"
    answer, plain = read(SPANS, text.format("Item")), read(SPANS, text.format("Lance"))
    assert answer.cases[0]["results"] == plain.cases[0]["results"] and not answer.doubts
    assert answer["outlets"][0][-1]["radius_m"] == approx(210)


def test_an_overhang_or_a_range_in_a_column_that_was_not_used_is_reported(read):
    assert "“Obs”" in read(SPANS, "Lance;Comprimento (m);Obs|1;50;|2;45;|3;15;balanço").doubts[0]
    assert "“Módulo”" in read(SPANS, "Módulo;Comprimento (m)|1 a 3;50|4;45").doubts[0]


def test_pivots_named_by_their_towers_stay_apart(read):
    text = "Pivô;Comprimento (m)|Pivô de 2 torres;50|;45|Pivô de 3 torres;50|;50|;45"
    assert read(SPANS, text).names == ["Pivô de 2 torres", "Pivô de 3 torres"]


def test_heights_above_the_centre_are_not_set_against_its_elevation(read):
    text = "Cota do centro (m);612||Vão;Comprimento (m);Desnível em relação ao centro (m)|1;61;0,8|2;55;3,9"
    plain = read(
        f"{SPANS.removesuffix('--spans')} --elevation 612 --spans", "L (m);Cota (m)|61;612,8|55;615,9"
    )
    assert read(SPANS, text)["pressure_kpa"] == approx(plain["pressure_kpa"])


def test_a_choice_above_the_table_may_be_the_name_of_a_field(read):
    text = "Injetor:;Venturi||Vazão (m³/h);Pressão (mca);Vazão motriz (m³/h);Diferencial (mca)|16;30;0,9;9"
    assert read("injection --duration 60", text).cases[0]["inputs"]["injector"] == "venturi"


def test_an_abbreviated_label_and_the_means_of_groups(read):
    rows = "1;10;40;41|;20;42;|;25;s/ leitura;|2;30;38;37|;40;36;"
    answer = read(
        "catch-cans", f"Diâm. coletor (mm);80||Vão;Raio (m);Volume (mL);Volume médio do vão (mL)|{rows}"
    )
    assert {row["can_diameter_mm"] for row in _readings(answer)} == {80} and not answer.doubts


def test_a_flow_worked_out_from_replicates_and_their_time_is_a_note(read):
    rows = "50;1;180;140;142;2,82|50;2;180;130;132;2,62|100;1;120;132;134;3,99|100;2;120;124;126;3,75"
    assert not read(
        "dripper-test", f"Pressão (kPa);Emissor;Tempo (s);V1 (mL);V2 (mL);Vazão média (L/h)|{rows}"
    ).doubts


def test_a_nozzles_bare_numbers_are_not_offered_as_diameters(read):
    refusal = read(f"{PIVOT} --length 20 --spacing 5 --nozzles", "Bocal projeto;Cor|14;azul|15;preto").refusal
    assert "=size" in refusal and "=diameter" not in refusal


BLOCK = (
    "block --k 0,2 --x 0,5 --spacing 0,5 --diameter 13,8 --row-spacing 3 --manifold-diameter 35,7 "
    "--pressure 120"
)


@pytest.mark.parametrize(("datum", "step"), [(520, 0.2), (520, 3), (100, 5), (12, 1)])
@pytest.mark.parametrize("header", ["Cota (m);|;;Início;Fim", "Cota (m);Nível na ponta (m)"])
def test_a_second_column_of_elevations_is_not_taken_for_a_multiple_of_the_first(read, header, datum, step):
    heights = (datum - step * row for row in range(6))
    rows = "|".join(f"{n};{60 + n * n};{at:.1f};{at - 0.6:.1f}" for n, at in enumerate(heights, 1))
    (doubt,) = read(
        f"{BLOCK} --inlet-elevation {datum} --unequal-rows", f"Linha;Comprimento (m);{header}|{rows}"
    ).doubts
    assert doubt.startswith("unread_input") and "!D" in doubt


def test_a_count_of_plants_that_gives_the_length_is_still_a_note(read):
    rows = "|".join(f"{n};{3 * plants};{plants}" for n, plants in enumerate((20, 22, 23, 27), 1))
    assert not read(f"{BLOCK} --unequal-rows", f"Linha;Comprimento (m);Nº de plantas|{rows}").doubts


def test_a_unit_over_two_headers_serves_both(read):
    text = "Torre;Comprimento (m);Cota do terreno (m)|;;Posição mais alta;Posição mais baixa|"
    answer = read(
        f"{SPANS.removesuffix('--spans')} --elevation 740 --spans", f"{text}1;52;741,5;738,8|2;52;743;737"
    )
    spans = answer.cases[0]["inputs"]["spans"]
    assert [(each["highest_m"], each["lowest_m"]) for each in spans] == [(741.5, 738.8), (743, 737)]


def test_a_mean_taken_before_rounding_is_still_a_mean(read):
    rows = "1;100;141|2;103;146|3;98;139|4;96;136|5;102;144|6;101;143|Média;100;141,4|CV (%);2,6;2,6"
    answer = read("dripper-test", f"Tempo (min);6||Emissor;Volume (mL)|;4 mca;8 mca|{rows}")
    # By hand: ln(141.5 / 100) / ln 2.
    assert answer["x"] == [approx(0.5008, abs=0.002)] and not answer.doubts


def test_numbered_cans_may_run_along_a_row(read):
    answer = read("catch-cans", "Coletor;1;2;3;4|Distância (m);10;20;30;40|Lâmina (mm);8;10;12;9")
    assert answer["mean_depth_mm"] == [approx((80 + 200 + 360 + 360) / 100)]


@pytest.mark.parametrize(
    "above",
    [
        "Tempo de coleta (min):;2|Vazão nominal (L/h):;2,6",
        "Vazão nominal (L/h);2,6|Tempo de coleta (min);2",
        "Tempo de coleta (min):;2;Vazão nominal (L/h):;2,6",
        "Tempo de coleta: 2 min;Vazão nominal: 2,6 L/h",
    ],
)
def test_a_labelled_value_that_touches_a_header_of_two_rows_is_no_part_of_it(read, above):
    header = "Lateral;Posição;Volume (mL);;Vazão média (L/h)|;;Gotejador A;Gotejador B;"
    rows = "|".join(f"{n // 4 + 1};{n % 4 + 1};{56 + n};{58 + n};{(57 + n) * 0.03:.2f}" for n in range(8))
    answer = read("drip-check", f"{above}|{header}|{rows}")
    assert answer["expected_flow_lh"] == [2.6] and answer["mean_flow_lh"] == [approx(60.5 * 0.03)]
    assert len(_readings(answer)) == 16 and not answer.doubts


def test_lines_of_cans_may_be_called_radii(read):
    text = "Pivô 1|Diâmetro do coletor: 8 cm|Coletor;Distância (m);Raio A (mL);Raio B (mL);Média (mL)"
    answer = read("catch-cans", f"{text}|1;10;52;54;53|2;20;48;46;47|3;30;45;47;46")
    # By hand: 47.5 mL, weighted by radius, on 50.27 cm².
    assert answer["mean_depth_mm"] == [approx(9.45, abs=0.01)] and not answer.doubts


TIMED = "Pressão (mca);Volume em 6 min (mL)|;G1;G2|5;140;142|10;199;201|20;282;284"


def test_a_header_may_give_the_time_of_catching(read):
    answer = read("dripper-test", TIMED)
    # 200 mL in 6 min is 2 L/h, at 10 mca or 98.07 kPa.
    assert answer["k"][0] * 98.07 ** answer["x"][0] == approx(2, rel=0.005) and not answer.doubts
    assert "6 min" in read("dripper-test --time 3", TIMED).doubts[0]


def test_headers_that_give_different_times_each_keep_their_own(read):
    answer = read(
        "dripper-test", "Pressão (mca);Volume em 3 min (mL);Volume em 6 min (mL)|5;70;141|10;100;200"
    )
    assert [(row["volume_ml"], row["time_min"]) for row in _readings(answer)] == [
        (70, 3),
        (100, 3),
        (141, 6),
        (200, 6),
    ]


def test_turns_open_are_not_offered_as_a_size_or_as_turns_closed(read):
    text = "Voltas de abertura;Vazão (m³/h);Perda de carga (mca)|3;4;0,3|3;6;0,68"
    assert "Turns closed" in (refusal := read("gate-valve-test", text).refusal) and "--column" not in refusal


def test_readings_of_a_levelling_staff_are_not_offered_as_elevations(read):
    lateral = "lateral --k 0,16 --x 0,5 --spacing 0,5 --diameter 13,8 --length 40 --pressure 100 --profile"
    refusal = read(lateral, "Distância (m);Leitura da mira (m)|0;0,85|20;1,3|40;1,96").refusal
    assert "Elevation" in refusal and "=elevation" not in refusal


KELLER = (
    "Tempo de coleta (s):;90||Posição;{}|;Primeira;1/3;2/3;Última|Primeiro;98;95;92;90|Último;92;88;85;80"
)


def test_the_time_above_a_grid_is_never_what_the_grid_holds(read):
    named = read("drip-check", KELLER.format("Linha lateral (volume em mL)"))
    assert named["mean_flow_lh"] == [approx(3.6)] and not named.doubts
    assert {row["position"] for row in _readings(named)} == {"Primeiro", "Último"}
    unnamed = read("drip-check", KELLER.format("Linha lateral"))
    assert unnamed["mean_flow_lh"] == [approx(3.6)] and "mL" in unnamed.doubts[0]


def test_a_nozzles_maker_is_reported_where_its_numbers_are_taken_as_64ths(read):
    text = "Modelo;Pe (mca);Ps (mca);Bocal;Fabricante do bocal|PSR-2;32;7,6;#20;Nelson"
    assert "Fabricante do bocal" in read("regulator-check", text).doubts[0]
    assert not read("regulator-check --nozzle-set nelson-3tn", text).doubts


def test_a_charts_own_flows_and_regulators_are_notes_unless_they_disagree(read):
    command = "pivot --length 10 --diameter 120 --pressure 180 --model PSR-2 --nozzles"
    text = "Raio (m);Diâmetro do bocal (mm);Regulador;Vazão (m³/h)|4;2;10 psi;0,13|9;2,6;{};0,22"
    assert not read(command, text.format("10 psi")).doubts
    (doubt,) = read(command, text.format("15 psi")).doubts
    assert "“Regulador”" in doubt


def test_a_title_may_say_the_declared_pressure_again(read):
    rows = "|".join(f"{inlet};1;{min(inlet, 70)}" for inlet in INLETS)
    title, table = "Ensaio de bancada - regulador 10 psi", f"Pe (kPa);Q (m³/h);Ps (kPa)|{rows}"
    assert not read(BENCH, f"{title}||{table}").doubts
    assert not read("regulator-test", f"{title}|Pressão declarada:;10 psi||{table}").doubts
    assert read("regulator-test --declared 138", f"{title}||{table}").doubts


@pytest.mark.parametrize(
    ("command", "text", "rarer"),
    [
        (SPANS, "Comprimento (m);DI (mm);{}|55;162;6|55;162;6", "Comprimento unitário (m)"),
        (SPANS, "Comprimento (m);DI (mm);{}|55;162;150|55;162;150", "Ø interno (mm)"),
        (
            "pivot --spacing 2,3 --diameter 162 --pressure 250",
            "Comprimento (m);Vazão (m³/h);{}|300;100;120",
            "Vazão total (m³/h)",
        ),
        ("regulator --model PSR-2", "Pe (kPa);Q (m³/h);{}|300;1;320", "Pressão antes (kPa)"),
    ],
)
def test_a_rarer_spelling_gives_way_to_the_usual_one_and_is_reported(read, command, text, rarer):
    answer = read(command, text.format(rarer))
    without = read(command, "|".join(row.rpartition(";")[0] for row in text.split("|")))
    assert answer.cases[0]["results"] == without.cases[0]["results"] != {}
    (doubt,) = answer.doubts
    assert doubt.startswith("unread_input") and rarer in doubt


@pytest.mark.parametrize("other", ["Tempo (min)", "Volume (mL)"])
def test_a_time_in_a_header_is_neither_contradicted_nor_lent(read, other):
    answer = read("dripper-test", f"Pressão (mca);Volume em 6 min (mL);{other}|5;141;3|10;200;3|20;283;3")
    assert "time" in str(answer.cases[0]["error"]).lower()


def test_a_header_that_only_starts_like_a_rarer_spelling_is_not_one(read):
    rows = "|".join(f"6;{flow};{loss};{loss + 2};{loss + 1}" for flow, loss in ((4, 10), (6, 23), (8, 40)))
    text = f"Voltas fechadas;Vazão (m³/h);Perda de carga (kPa)|;;R1;R2;Média|{rows}"
    answer = read("gate-valve-test --size 2", text)
    assert len(_readings(answer)) == 6 and not answer.doubts
