import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.language import units
from core.language.messages import Refusal, Style
from core.language.numbers import decimal_mark, parse_amount, split_number
from core.language.units import CHOOSABLE, FLOW, KPA, M3_H, PRESSURE, TEMPERATURE


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("12.7", 12.7),
        ("0,0015", 0.0015),
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1\u00a0234,5", 1234.5),
        ("1.234.567", 1234567),
        ("0.125", 0.125),
        ("1234.567", 1234.567),
        ("−2", -2),
        ("1e3", 1000),
        (",5", 0.5),
        ("1 1/2", 1.5),
        ("1½", 1.5),
        ("1.1/4", 1.25),
        (" 30 ", 30),
    ],
)
def test_numbers_as_people_write_them(text, value):
    assert split_number(text) == (value, "")


@pytest.mark.parametrize(
    "text", ["abc", "nan", "inf", "1e999", "1,2,3", "12 5", "1-2", "01/02/2024", "1..5", "3:30"]
)
def test_what_is_no_number_is_refused(text):
    with pytest.raises(Refusal):
        parse_amount(text, PRESSURE, KPA)


@pytest.mark.parametrize("text", ["1.500", "1,500"])
def test_a_number_with_two_readings_is_refused_with_both(text):
    with pytest.raises(Refusal, match=r"1500 or as 1\.5"):
        split_number(text)


def test_the_decimal_mark_settles_it():
    assert [split_number("1.500", mark)[0] for mark in ".,"] == [1.5, 1500]
    assert decimal_mark(["1.500", "2,25"]) == ","


def test_a_brazilian_s_typed_comma_is_decimal_but_a_point_stays_in_doubt():
    mark = Style("pt").typed_mark
    assert split_number("1,500", mark)[0] == 1.5
    with pytest.raises(Refusal):
        split_number("1.500", mark)


@pytest.mark.parametrize(
    ("text", "kpa"),
    [
        ("30 mca", 294.1995),
        ("30 m.c.a.", 294.1995),
        ("3,5bar", 350),
        ("2 kgf/cm2", 196.133),
        ("10 PSI", 68.94757),
        ("10 ft", 29.8906692),
    ],
)
def test_pressure_units(text, kpa):
    assert parse_amount(text, PRESSURE, KPA) == pytest.approx(kpa * 1000)


@pytest.mark.parametrize(
    ("text", "m3h"),
    [
        ("2 m³ h-1", 2),
        ("2 m3/h", 2),
        ("1 L/s", 3.6),
        ("60 l/min", 3.6),
        ("100 gpm", 22.7124707),
        ("500 L h⁻¹", 0.5),
    ],
)
def test_flow_units(text, m3h):
    assert parse_amount(text, FLOW, M3_H) * 3600 == pytest.approx(m3h)


def test_fahrenheit():
    assert parse_amount("68 °F", TEMPERATURE, None) == pytest.approx(20)


def test_a_unit_of_another_quantity_is_refused():
    with pytest.raises(Refusal, match="kPa, bar, mca"):
        parse_amount("3 m³/h", PRESSURE, KPA)


@given(st.sampled_from(CHOOSABLE), st.floats(0.01, 1e4), st.data())
def test_a_stored_value_survives_any_display_unit(quantity, number, data):
    typed_in, shown_in = (data.draw(st.sampled_from(quantity.units)) for _ in range(2))
    stored = quantity.store(number, typed_in)
    assert quantity.store(quantity.exact(stored, shown_in), shown_in) == stored


@given(st.floats(0.001, 9999), st.sampled_from(["en", "pt"]))
def test_an_editable_number_reads_back(number, language):
    style = Style(language)
    assert split_number(style.editable(number, 4), style.typed_mark)[0] == pytest.approx(number, rel=1e-3)


@pytest.mark.parametrize(
    ("text", "quantity", "in_base_unit"),
    [
        ("5 acre/hr", units.AREA_RATE, 2.02343),
        ("5 acres per hour", units.AREA_RATE, 2.02343),
        ("2 pt/ac", units.LIQUID_RATE, 2.33849),
        ("1 quart/acre", units.LIQUID_RATE, 2.33849),
        ("32 fl oz/ac", units.LIQUID_RATE, 2.33849),
        ("32 oz/acre", units.LIQUID_RATE, 2.33849),
        ("16 oz/ac", units.RATE, 1.12085),
        ("16 oz", units.MASS, 0.453592),
        ("128 oz", units.VOLUME, 3.78541),
        ("16 oz/gal", units.STRENGTH, 119.826),
        ("2 oz/min", units.SMALL_FLOW, 3.54882),
        ("1500 W", units.DRAWN_POWER, 1.5),
        ("3 dias", units.DAYS, 3),
        ("2000 horas por ano", units.YEARLY_HOURS, 2000),
    ],
)
def test_units_are_read_as_labels_and_meters_print_them(text, quantity, in_base_unit):
    assert quantity.base.from_si(parse_amount(text, quantity, None)) == pytest.approx(in_base_unit, rel=1e-5)
