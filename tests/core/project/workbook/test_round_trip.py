import io
import json
import shutil
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.calculations.registry import CALCULATIONS
from core.calculations.shared.evaluator import Evaluator
from core.catalog.catalog import Catalog
from core.catalog.kinds.regulator import Regulator
from core.declaring.fields import columns, scalars, tables
from core.declaring.records import Record, read_text
from core.language.messages import Style
from core.language.units import CHOOSABLE, PRESETS
from core.project.example import example_project
from core.project.project import Project
from core.project.workbook.manifest import FORMAT_VERSION
from core.project.workbook.opening import NotAProject, open_project
from core.project.workbook.sections import named_apart
from core.project.workbook.xlsx import trimming
from core.storage import FileError
from tests.core.project.workbook.libreoffice import needs_libreoffice, resaved
from tests.core.project.workbook.projects import (
    case,
    cell_under,
    contents,
    full_project,
    own_equipment,
    save,
    save_plain,
)
from tests.core.project.workbook.write_samples import write_samples
from tests.support import SAMPLES, edit_xlsx, write_xlsx

SOME = ("regulator", "regulator-check", "dripper-test", "gate-valve", "pivot", "catch-cans")


def one_of_each(names=SOME):
    cases = {name: (CALCULATIONS[name].example().with_values(name="Example"),) for name in names}
    return Project(Record({"client": "A client"}), cases)


@pytest.fixture(scope="module")
def example_file(tmp_path_factory):
    return save(one_of_each(), tmp_path_factory.mktemp("example") / "example.xlsx")


@pytest.fixture
def example(example_file, tmp_path):
    return shutil.copy(example_file, tmp_path / "example.xlsx")


TEXT = st.text(max_size=12) | st.sampled_from(
    [
        "=1+1",
        "#N/A",
        "Total",
        "_x000D_",
        "_x0041_x0042_",
        "<a> &amp;",
        "a\x00\r\nb",
        "1.500",
        "007",
        "Flow (m³/h)",
        "→ x",
    ]
)
STYLES = st.builds(
    Style,
    st.sampled_from(["en", "pt"]),
    st.fixed_dictionaries({q.name: st.sampled_from([u.symbol for u in q.units]) for q in CHOOSABLE}),
)


def values_of(item):
    if item.quantity:
        units = st.sampled_from(item.quantity.units)
        numbers = st.builds(item.quantity.store, st.floats(0.01, 500) | st.sampled_from([0, -3]), units)
        refused = ["abc", "nan", "=B2", "3 furlongs", "1.500", "2.5 x", "1:30", "1e308", "1e-320"]
        return numbers | st.builds(read_text, st.just(item), st.sampled_from(refused), st.none() | units)
    return (st.sampled_from(list(item.options)) if item.options else TEXT).map(
        lambda text: read_text(item, text, None)
    )


@st.composite
def records(draw, fields):
    chosen = draw(st.lists(st.sampled_from(fields), max_size=5)) if fields else []
    own = draw(
        st.dictionaries(
            st.sampled_from(["Plot", "Flow", "Q (L/h)", "→ note"]),
            TEXT.filter(str.strip) | st.floats(-9, 9).map(round),
            max_size=2,
        )
    )
    return Record(own=own).with_values(**{item.name: draw(values_of(item)) for item in chosen})


@st.composite
def projects(draw):
    calculation = draw(st.sampled_from(list(CALCULATIONS.values())))
    cases = []
    for _ in range(draw(st.integers(1, 3))):
        one = draw(records(scalars(calculation.inputs))).with_values(name=draw(TEXT).strip())
        for table in tables(calculation.inputs):
            one = one.with_table(
                table.name,
                tuple(draw(st.lists(records(columns(table)), max_size=3))),
            )
        cases.append(one)
    named = named_apart(cases) if any(one.tables for one in cases) else tuple(cases)
    return Project(Record().with_values(client=draw(TEXT).strip()), {calculation.name: named})


@settings(max_examples=80)
@given(projects(), STYLES)
def test_save_then_open_gives_the_same_project(tmp_path_factory, project, style):
    opened = open_project(save(project, tmp_path_factory.mktemp("trip") / "a.xlsx", style))
    assert (opened.project, opened.foreign, opened.remarks) == (project, (), ())


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_workbook_of_each_format_opens_whole(version, tmp_path):
    books, expected = SAMPLES, Path(__file__).with_name(f"format-{version}.json")
    # A format gets its stored samples when it is released.
    if version == FORMAT_VERSION and not expected.exists():
        books, expected = tmp_path, write_samples(tmp_path, tmp_path)
    stored = json.loads(expected.read_text(encoding="utf-8"))
    for language in ("en", "pt"):
        opened = open_project(books / f"format-{version}-{language}.xlsx")
        assert (contents(opened.project), opened.foreign, opened.remarks) == (stored, (), ())


@needs_libreoffice
@pytest.mark.parametrize("kind", ["xlsx", "ods"])
def test_a_round_trip_through_libreoffice(tmp_path, kind):
    write = save if kind == "xlsx" else save_plain  # the charts of an .ods are never read
    (path,) = resaved([write(full_project(), tmp_path / "a.xlsx", Style("pt", PRESETS["us"]))], kind)
    opened = open_project(path)
    assert opened.project == full_project()
    assert len(opened.foreign) == (kind == "ods"), opened.foreign


def test_it_is_a_workbook_for_a_client(tmp_path):
    path = save(full_project(), tmp_path / "a.xlsx", Style("pt", PRESETS["field"]))
    book = openpyxl.load_workbook(path, data_only=True)
    sheet = book["Pressão regulada"]
    cells = {header.value: cell for header, cell in zip(sheet[1], sheet[3], strict=True)}
    assert book.sheetnames[0] == "Resumo" and sheet.freeze_panes == "B2"
    assert cells["→ Pressão de saída (mca)"].value == pytest.approx(7.65, abs=0.1)
    assert cells["→ Pressão de saída (mca)"].number_format == "0.00"
    assert cells["Vazão (m³/h)"].fill != cells["→ Pressão de saída (mca)"].fill
    # The user's copy of the first has its title too.
    assert (sheet["B2"].value, book["Registro de gaveta"]["B2"].value) == ("senninger-psr2-10", 'Deca 2½"')
    assert "B2" in sheet.data_validations.dataValidation[0].sqref
    assert "não está no catálogo" in sheet[4][-1].value
    assert (cells["Plot"].value, cells["Plot"].data_type) == ("=A1", "s")
    assert cell_under(book["Lateral de gotejamento"], "→ Suposições", 3).value.startswith("Suposto")
    assert len(book["Gráficos"]._charts) >= len(CALCULATIONS)
    assert any("Allegro" in str(cell.value) for (cell,) in book["Métodos e fontes"].iter_rows())


def test_every_sheet_is_linked_coloured_and_prints_legibly(tmp_path):
    book = openpyxl.load_workbook(save(one_of_each(CALCULATIONS), tmp_path / "a.xlsx"))
    summary, *shown = (sheet for sheet in book if sheet.sheet_state == "visible")
    linked = {cell.hyperlink.location for row in summary.iter_rows() for cell in row if cell.hyperlink}
    assert linked == {f"'{sheet.title}'!A1" for sheet in shown}
    names = ("Regulated pressure", "Field check", "Gate valve")
    first, same_subject, other = (book[name].sheet_properties.tabColor.rgb for name in names)
    assert first == same_subject != other
    assert book["Pivot nozzle chart"].page_setup.scale == 75


def test_a_results_text_does_not_run_into_the_number_before_it(tmp_path):
    choice = CALCULATIONS["select-regulator"].example()
    book = openpyxl.load_workbook(save(Project(cases={"select-regulator": (choice,)}), tmp_path / "a.xlsx"))
    texts = [cell for cell in book["Regulator candidates"][2][1:] if isinstance(cell.value, str)]
    assert {(cell.alignment.horizontal, cell.alignment.indent) for cell in texts} == {("left", 1)}


def test_the_consultant_s_words_are_kept(tmp_path):
    details = Record({"registration": "0123-D", "art": "007", "conclusions": "Trocar:\n- as VRP\n\n=fim"})
    cases = [case("regulator", name="Date", model="PSR-2", inlet=300, flow=1, remark="One.\nTwo.")]
    project = Project(details).with_cases("regulator", cases)
    opened = open_project(save(project, tmp_path / "a.xlsx"))
    assert (opened.project, opened.foreign) == (project, ())


def test_every_title_in_a_list_reads_back_as_its_entry(tmp_path):
    project = Project().with_cases("regulator", [case("regulator", model="my regulator", inlet=300, flow=1)])
    path = save(project, tmp_path / "a.xlsx", Style("pt"), own_equipment())

    def choose_each(book):
        sheet = book["Pressão regulada"]
        for (cell,) in book["_levada"][sheet.data_validations.dataValidation[0].formula1.partition("!")[2]]:
            sheet.append([None, cell.value, 300, 1])

    edit_xlsx(path, choose_each)
    catalog = Catalog(own_equipment())
    found = [catalog.find(Regulator, c.text("model")) for c in open_project(path).project.cases["regulator"]]
    assert found == [catalog.find(Regulator, "my regulator"), *catalog.entries(Regulator)]


def test_edits_in_a_spreadsheet_program_come_back(example):
    def change(book):
        sheet = book["Regulated pressure"]
        sheet["C2"], cell_under(sheet, "→ Outlet").value = 400, 999
        sheet.append([None, "Komet KPR-X 10", "30 mca", 2])
        book["Dripper readings"].append([None, 40, 0.55])
        book["Summary"]["B2"] = "Another client"
        book["Gate valve"].title = "Renamed"

    edit_xlsx(example, change)
    opened = open_project(example)
    first, added = opened.project.cases["regulator"]
    assert (first.values["inlet"], added.values["inlet"]) == (400e3, 294199.5)
    assert len(opened.project.cases["dripper-test"][0].tables["readings"]) == 8
    assert opened.project.details.text("client") == "Another client"
    assert "gate-valve" in opened.project.cases
    assert opened.foreign == ()


def test_a_renamed_column_is_not_passed_over(example):
    def change(book):
        cell_under(book["Field check"], "Hours in service", 1).value = "Clock"

    edit_xlsx(example, change)
    opened = open_project(example)
    assert "count as empty: Hours in service" in repr(opened.remarks)


def add_chart(book):
    chart = openpyxl.chart.BarChart()
    chart.add_data(openpyxl.chart.Reference(book["Regulated pressure"], 3, 1, 3, 2))
    book["Regulated pressure"].add_chart(chart)


@pytest.mark.parametrize(
    ("change", "found"),
    [
        (lambda book: book.create_sheet("Costs"), "the sheet “Costs”"),
        (lambda book: book["Gate valve"].cell(2, 3, "=10*2"), "formulas on the sheet “Gate valve”"),
        (
            lambda book: setattr(book["Gate valve"]["A2"], "comment", openpyxl.comments.Comment("?", "")),
            "comments",
        ),
        (
            lambda book: book["Summary"].add_image(
                openpyxl.drawing.image.Image(SAMPLES.parent.parent / "resources" / "levada.png")
            ),
            "pictures",
        ),
        (lambda book: book["Summary"].cell(3, 4, "call on Monday"), "changes on the sheet “Summary”"),
        (lambda book: book["Pivot outlets"].cell(5, 20, "done"), "changes on the sheet “Pivot outlets”"),
        (lambda book: book["Gate valve"].cell(9, 1, "A note below"), "changes on the sheet “Gate valve”"),
        (
            lambda book: book["Gate valve"].insert_rows(1) or book["Gate valve"].cell(1, 1, "A title"),
            "changes on the sheet “Gate valve”",
        ),
        (
            lambda book: setattr(cell_under(book["Regulated pressure"], "→ Warnings"), "value", "replace"),
            "changes on the sheet",
        ),
        (
            lambda book: setattr(
                cell_under(book["Regulated pressure"], "→ Answer"), "value", "? ask the dealer"
            ),
            "changes on the sheet",
        ),
        (lambda book: book["Regulated pressure"].cell(1, 30, "→ Action"), "changes on the sheet"),
        (add_chart, "charts"),
    ],
)
def test_what_levada_cannot_carry_is_found(example, change, found):
    edit_xlsx(example, change)
    opened = open_project(example)
    assert len(opened.foreign) == 1 and found in repr(opened.foreign[0])
    assert sum(map(len, opened.project.cases.values())) == len(SOME)


def test_a_sheet_s_name_alone_does_not_make_it_levada_s(example, tmp_path):
    with pytest.raises(NotAProject):
        open_project(
            write_xlsx(tmp_path / "theirs.xlsx", [["Linha", "Raio (m)"], ["A", 10]], title="Coletores")
        )
    edit_xlsx(example, lambda book: book.create_sheet("Catalogue - Drippers").append(["Bore (mm)", "Notes"]))
    assert repr(open_project(example).foreign) == "(the sheet “Catalogue - Drippers”,)"


def test_a_project_opens_without_its_hidden_sheet(example):
    edit_xlsx(example, lambda book: book.remove(book["_levada"]))
    read, saved = open_project(example).project, one_of_each()
    assert read.details == saved.details
    assert [each.results.headline for each in read.outcomes(Evaluator(Catalog()))] == [
        each.results.headline for each in saved.outcomes(Evaluator(Catalog()))
    ]


def test_a_newer_format_is_refused_by_name(example):
    edit_xlsx(example, lambda book: book["_levada"].cell(1, 2, 99))
    with pytest.raises(FileError, match=r"example\.xlsx.*format 99, written by Levada"):
        open_project(example)


def test_only_the_equipment_in_use_is_embedded_and_it_wins_a_clash(tmp_path):
    project = Project().with_cases(
        "regulator", [case("regulator", model="My Regulator", inlet=300, flow=1.5)]
    )
    opened = open_project(save(project, tmp_path / "a.xlsx", own=own_equipment())).project
    assert opened.equipment == {"regulator": own_equipment()["regulator"][:1]}
    theirs = {"regulator": (own_equipment()["regulator"][0].with_values(a=0.5),)}
    assert next(opened.outcomes(Evaluator(opened.catalog(theirs)))).results.outlet == pytest.approx(
        76019, abs=1
    )
    assert "my regulator" in repr(opened.clash_warnings(theirs))
    assert opened.clash_warnings(own_equipment()) == []


def test_a_large_project_opens_the_same_without_its_stored_results(tmp_path, monkeypatch):
    monkeypatch.setattr(trimming, "_WORTH_IT", 0)
    path = save(full_project(), tmp_path / "a.xlsx")
    trimmed = openpyxl.load_workbook(io.BytesIO(trimming.without_results(path.read_bytes())))
    assert cell_under(trimmed["Drip lateral"], "→ Flow variation").value is None
    opened = open_project(path)
    assert (opened.project, opened.foreign, opened.remarks) == (full_project(), (), ())


def test_the_example_farm_comes_back_whole(tmp_path):
    opened = open_project(save(example_project("pt"), tmp_path / "a.xlsx", Style("pt", PRESETS["field"])))
    assert (opened.project, opened.foreign, opened.remarks) == (example_project("pt"), (), ())


def test_a_renamed_summary_keeps_its_details():
    opened = open_project(Path(__file__).with_name("summary-renamed.xlsx"))
    assert set(opened.project.details.values) == {"client", "farm", "consultant", "date"}
    assert (opened.foreign, opened.remarks) == ((), ())
