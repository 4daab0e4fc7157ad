import datetime
import re
import shutil
import zipfile

import pytest

from core.calculations.registry import CALCULATIONS
from core.catalog.catalog import Catalog
from core.declaring.records import Record
from core.storage import FileError
from core.tables.formats import files, grid
from core.tables.formats.files import read_book
from core.tables.importing import likeliest, targets_of
from core.tables.maps.cases import cases_of
from core.tables.table import read_table
from tests.support import SAMPLES, evaluate, write_xlsx

HEADER = ["Model", "Inlet pressure (kPa)", "Flow (m3/h)"]
ROWS = [["PSR-2", 300, 1.5], ["komet-kprx-10", 1200.5, 2]]
CLEAN = "Model,Inlet pressure (kPa),Flow (m3/h)\nPSR-2,300,1.5\nkomet-kprx-10,1200.5,2\n"
EXPECTED = [("senninger-psr2-10", 300e3, 1.5), ("komet-kprx-10", 1200.5e3, 2)]


def layout_of(path, name="regulator"):
    return likeliest(read_book(path).grids, targets_of(CALCULATIONS[name].inputs))[0]


def outcomes(path, name="regulator"):
    layout = layout_of(path, name)
    assert layout.problems() == []
    return [
        evaluate(CALCULATIONS[name], case, Catalog())
        for case in cases_of(layout.target, read_table(layout).records, Record())
    ]


def inputs(path):
    return [
        repr(o.problem)
        if o.error
        else (o.inputs.model.name, round(o.inputs.inlet, 6), round(o.inputs.flow * 3600, 9))
        for o in outcomes(path)
    ]


@pytest.fixture
def text_file(tmp_path):
    def write(text, encoding="utf-8"):
        (tmp_path / "data.csv").write_bytes(text.encode(encoding))
        return tmp_path / "data.csv"

    return write


def rewrite_part(path, part, change):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, change(data) if re.search(part, name) else data)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize(("delimiter", "line_end"), [(";", "\r\n"), ("\t", "\n"), (";", "\r")])
def test_encodings_delimiters_and_line_ends(text_file, encoding, delimiter, line_end):
    text = "Modelo;Pressão de entrada (kPa);Vazão (m³/h)\nPSR-2;300;1,5\nKomet KPR-X 10;1.200,5;2\n"
    assert inputs(text_file(text.replace(";", delimiter).replace("\n", line_end), encoding)) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace("PSR-2", ",-,-\nPSR-2"),
        "sep=|\n" + CLEAN.replace(",", "|"),
        CLEAN.replace(",", ";"),
        "Fazenda Boa Vista, março\n\nFlow,1\n\n" + CLEAN + "\nTotal,1500.5,3.5\nMeasured by the client\n",
        CLEAN + "Source: field book\n",
        CLEAN + "Média,750.25,1.75\n",
        CLEAN.replace("\n", ",,\n").replace("PSR-2", ",,\nPSR-2"),
        "Model,Inlet pressure,Flow\n,kPa,m³ h-1\nPSR-2,300,1.5\nkomet-kprx-10,1200.5,2\n",
        "Model,Inlet,Flow\n,pressure (kPa),(m3/h)\nPSR-2,300,1.5\nkomet-kprx-10,1200.5,2\n",
        "Q [L/h];;PE [bar];MODELO\n1500;;3;PSR-2\n2\u00a0000;;12,0050;komet-kprx-10\n",
        "model,inlet_kpa,flow_m3h\nPSR-2,300,1.5\nkomet-kprx-10,1200.5,2\n",
        "Modelo;Pe;Vazao\nPSR-2;3 bar;1,5 m3/h\nkomet-kprx-10;1200,5 kPa;2000 L/h\n",
        'VRP,Modelo,Pe (kPa),Q (m3/h)\n1,PSR-2,300,"1,5"\n2,komet-kprx-10,"1.200,5",2\n',
        CLEAN.replace("komet", "Model,Inlet pressure (kPa),Flow (m3/h)\nkomet"),
    ],
)
def test_an_ordinary_file_gives_what_a_clean_one_does(text_file, text):
    assert inputs(text_file(text)) == EXPECTED


@pytest.mark.parametrize(("other", "inlet"), [("1,5", 1500e3), ("1.5", 1.5e3)])
def test_the_rest_of_the_file_settles_a_thousands_mark(text_file, other, inlet):
    assert inputs(text_file(f"Model;Pe (kPa);Q (m3/h)\nPSR-2;1.500;{other}\n"))[0][1] == inlet


def test_one_stray_byte_does_not_spoil_a_utf_8_file(tmp_path):
    (tmp_path / "a.csv").write_bytes("Modelo,Pe (kPa),Vazão (m³/h),Obs\nPSR-2,300,2,".encode() + b"n\xe3o\n")
    assert [(o.error, o.record.own) for o in outcomes(tmp_path / "a.csv")] == [(None, {"Obs": "não"})]


def test_an_unsettled_number_is_refused_with_its_cell_and_both_readings(text_file):
    first, second = inputs(text_file("Model;Pe (kPa);Q (m3/h)\nPSR-2;3.500;2\nPSR-2;300;2\n"))
    assert first.startswith("Sheet “data”, cell B2: Inlet pressure: “3.500” can be read as 3500 or as 3.5")
    assert second == ("senninger-psr2-10", 300e3, 2)


def test_unquoted_decimal_commas_in_a_comma_file_are_not_misread(text_file):
    assert "decimal comma" in inputs(text_file("Model,Pe (kPa),Q (m3/h)\nPSR-2,300,1,5\n"))[0]


@pytest.mark.parametrize(
    ("header", "problem"),
    [
        ("Model,Pe,Q (m3/h)", "cell B1: “Pe” has no unit"),
        ("Model,Inlet pressure (m3/h),Q (m3/h)", "“m3/h” is not a unit of “Inlet pressure”"),
        ("Pe (bar),Pe (kPa),Q (m3/h)", "both mean “Inlet pressure”"),
    ],
)
def test_a_column_that_cannot_be_settled_is_asked_about(text_file, header, problem):
    assert problem in repr(layout_of(text_file(f"{header}\n3,300,2\n")).problems())


def test_an_incomplete_row_is_an_error_not_a_note(text_file):
    assert (
        "cell B3: Inlet pressure: It is empty"
        in inputs(text_file(CLEAN.replace("komet", "PSR-2,,\nkomet")))[1]
    )


def test_notes_and_own_columns_are_reported_and_kept(text_file):
    layout = layout_of(text_file("Talhão,Model,Pe (kPa),Q (m3/h)\n007,PSR-2,300,2\n\nchecked twice\n"))
    table = read_table(layout)
    assert table.records[0].own == {"Talhão": "007"}
    assert re.search("“Talhão”.*not read: 4", repr(table.remarks(layout)))


def test_a_table_at_c5_of_a_later_sheet_with_merged_cells(tmp_path):
    def arrange(sheet):
        sheet.merge_cells("C1:E1")
        sheet.merge_cells("C6:C7")
        sheet.parent.create_sheet("Notes", 0)["A1"] = "Flow"

    rows = [
        [None, None, "Ensaio"],
        [],
        [],
        [],
        *([None, None, *row] for row in (HEADER, ROWS[0], [None, "250", "2,5"])),
    ]
    assert inputs(write_xlsx(tmp_path / "a.xlsx", rows, arrange)) == [
        EXPECTED[0],
        ("senninger-psr2-10", 250e3, 2.5),
    ]


@pytest.mark.parametrize("declared", [b"A1:XFD1048576", b"A1:B2"])
def test_the_declared_range_is_ignored(tmp_path, declared):
    path = write_xlsx(tmp_path / "a.xlsx", [HEADER, *ROWS])
    rewrite_part(path, "sheet1", lambda data: data.replace(b"A1:C3", declared))
    assert inputs(path) == EXPECTED


def test_strict_ooxml_and_macro_workbooks(tmp_path):
    path = write_xlsx(tmp_path / "a.xlsm", [HEADER, *ROWS])
    rewrite_part(
        path,
        "Content_Types",
        lambda data: data.replace(
            b"openxmlformats-officedocument.spreadsheetml.sheet.main", b"ms-excel.sheet.macroEnabled.main"
        ),
    )
    assert inputs(path) == EXPECTED
    for usual, strict in (
        ("spreadsheetml/2006/main", "spreadsheetml/main"),
        ("officeDocument/2006/relationships", "officeDocument/relationships"),
    ):
        rewrite_part(
            path,
            "",
            lambda data, a=usual, b=strict: data.replace(
                f"schemas.openxmlformats.org/{a}".encode(), f"purl.oclc.org/ooxml/{b}".encode()
            ),
        )
    assert inputs(path) == EXPECTED


@pytest.mark.parametrize("name", ["regulators.xls", "regulators.ods"])
def test_other_formats(name):
    assert inputs(SAMPLES / name) == [("senninger-psr2-10", 294199.5, 1.5), ("komet-kprx-10", 201036.325, 2)]
    assert outcomes(SAMPLES / name)[0].record.own == {"Talhão": "Norte"}


def test_formulas_errors_and_dates(tmp_path):
    rows = [
        ["Size", "Flow (m3/h)", "Turns"],
        [2.5, "=10*2", 12],
        [2, "=A1", 1],
        [2, "#DIV/0!", 1],
        [datetime.datetime(2024, 2, 1), 5, 1],
    ]
    path = write_xlsx(tmp_path / "a.xlsx", rows)
    rewrite_part(path, "sheet1", lambda data: re.sub(rb"(<f>10\*2</f>)<v ?(/>|></v>)", rb"\1<v>20</v>", data))
    stored, *others = outcomes(path, "gate-valve")
    assert stored.results.differential == pytest.approx(30330, abs=5)
    for outcome, problem in zip(others, ("B3.*no stored value", "B4.*#DIV/0!", "A5.*date"), strict=True):
        assert re.search(problem, repr(outcome.problem))


def test_a_percent_cell_is_the_percent_that_it_shows(tmp_path):
    def format_percent(sheet):
        sheet["E2"].number_format = "0.0%"

    rows = [
        ["Model", "Emitters", "Spacing (m)", "Pressure (kPa)", "Slope (%)"],
        ["hydrogol", 60, 0.3, 29, -0.02],
        ["hydrogol", 60, 0.3, 29, -2],
    ]
    assert [
        o.inputs.slope for o in outcomes(write_xlsx(tmp_path / "a.xlsx", rows, format_percent), "lateral")
    ] == [-0.02, -0.02]


def test_lines_of_cans_side_by_side_under_a_summary(tmp_path):
    header = [
        "Coletor",
        "Distância do Centro (m)",
        "Volume (ml)",
        "Área Coletor (cm²)",
        "Lâmina (mm)",
        "LB (mm) x R(m)",
        None,
    ]
    rows = [
        ["CUC (%)", "Lb Média (mm)"],
        [80, 5],
        ["Linha", "Norte", *[None] * 5, "Linha", "Sul"],
        header * 2,
    ]
    rows += [
        [n, 10 * n, 5 * depth, 50, depth, 10 * n * depth, None, n, 10 * n, 35, 50, 7, 70 * n]
        for n, depth in enumerate((2, 5, 6), 1)
    ]
    rows.append([4, 40, None, 50, 0, 0])
    (outcome,) = outcomes(write_xlsx(tmp_path / "a.xlsx", rows), "catch-cans")
    assert [(line.line, line.heermann_hein) for line in outcome.results.lines] == [
        ("Norte", pytest.approx(0.8)),
        ("Sul", pytest.approx(1)),
    ]
    assert outcome.results.lost == 1


def test_lines_of_cans_that_share_their_radii(text_file):
    (outcome,) = outcomes(
        text_file("Raio (m);Lâmina A (mm);Lâmina B (mm)\n10;2;7\n20;5;7\n30;6;7\n"), "catch-cans"
    )
    assert [(line.line, line.mean_depth) for line in outcome.results.lines] == [
        ("A", pytest.approx(0.005)),
        ("B", pytest.approx(0.007)),
    ]


def test_readings_of_two_valves_are_not_mixed(text_file):
    found = outcomes(text_file("Size,Turns,Kv\n3,0,400\n,5,100\n4,0,700\n4,5,300\n"), "gate-valve-test")
    assert [(outcome.inputs.size, outcome.results.count) for outcome in found] == [("3", 2), ("4", 2)]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.xlsx", b"", "It is empty"),
        ("a.csv", b"\r\n;;\r\n", "It is empty"),
        ("a.xlsx", b"PK\x03\x04 and no more", "damaged or incomplete"),
        ("a.xlsx", b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        ("a.xlsx", b"plain text", "not a spreadsheet"),
        ("a.csv", b"%PDF-1.7", "not a spreadsheet"),
        ("a.csv", b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "not a spreadsheet"),
        ("a.csv", b'Model,Q\n"PSR,1\nx,2\n', "never closed"),
        ("a.csv", b"Model,Q\n" + b"x,1\n" * 200_001, "more than 200000 rows"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_unusable_file_has_its_own_message(tmp_path, name, content, message):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(FileError, match=f"{name}.*{message}"):
        read_book(tmp_path / name)


@pytest.mark.parametrize("suffix", [".xlsx", ".ods"])
@pytest.mark.parametrize(
    ("module", "limit", "message"),
    [
        (files, "MOST_BYTES", "larger than"),
        (files, "MOST_UNPACKED_BYTES", "Unpacked"),
        (grid, "MOST_ROWS", "rows"),
    ],
)
def test_the_limits(tmp_path, monkeypatch, suffix, module, limit, message):
    path = (
        write_xlsx(tmp_path / "a.xlsx", [HEADER, *ROWS])
        if suffix == ".xlsx"
        else shutil.copy(SAMPLES / "regulators.ods", tmp_path / "a.ods")
    )
    monkeypatch.setattr(module, limit, 1)
    with pytest.raises(FileError, match=message):
        read_book(path)
