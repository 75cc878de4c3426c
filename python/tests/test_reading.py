"""Files that the reader must refuse, or settle by a setting."""

import io
import re
import zipfile

import duckdb
import openpyxl
import pytest

from census_mortality import limits
from census_mortality.planning.columns import input_columns
from census_mortality.planning.settings import check_settings
from census_mortality.problems import UnreadableError
from census_mortality.reading.columns import Shape
from census_mortality.reading.discovery import find_files
from census_mortality.reading.reader import read_file

HEADER = "cohort,sex,age_at_census,linked"


def read(path, content=None, **settings):
    if content is not None:
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    shape = Shape(input_columns()["deaths"])
    scan, _ = read_file(path, shape, path.with_name("staged"), **settings)
    with duckdb.connect() as connection:
        return connection.sql(f"select {', '.join(scan.texts)} from {scan.relation}").fetchall()


@pytest.fixture
def path(tmp_path):
    return tmp_path / "deaths.csv"


def test_a_late_fraction_survives(path):
    rows = read(path, f"{HEADER},years_to_death\n" + "1,f,1,y,2\n" * 30_000 + "1,f,1,y,0.4\n")
    assert rows[-1][-1] == "0.4"


def test_a_whole_number_may_have_an_exponent(path):
    assert read(path, f"{HEADER}\n1.996E+03,f,1,y\n".replace(",", ";"))[0][0] == "1.996E+03"


@pytest.mark.parametrize("content", [HEADER, f"{HEADER}\n", f"Title\n{HEADER}\n\n"])
def test_an_empty_table_has_no_rows(path, content):
    assert read(path, content) == []


def test_a_clean_file_is_not_copied(path):
    assert read(path, f'{HEADER}\n1,"f",1,y\n') == [("1", "f", "1", "y")]
    assert not path.with_name("staged").exists()


@pytest.mark.parametrize(
    ("content", "setting", "value", "expected"),
    [
        (
            f"{HEADER},date_of_death\n1,f,1,y,03/04/1997\n1,f,1,y,05/06/1998\n",
            "date_order",
            "mdy",
            "1997-03-04",
        ),
        (
            f"{HEADER},years_to_death\n1,f,1,y,1.234\n".replace(",", ";"),
            "decimal_mark",
            ".",
            "1.234",
        ),
        (f"{HEADER},region\n1,f,1,y,Москва\n".encode("cp1251"), "encoding", "cp1251", "Москва"),
    ],
)
def test_what_is_ambiguous_names_the_setting_that_settles_it(
    path, content, setting, value, expected
):
    with pytest.raises(UnreadableError, match=setting):
        read(path, content)
    assert read(path, **{setting: value})[0][-1] == expected


@pytest.mark.parametrize(
    ("content", "message", "row"),
    [
        ("", "is empty", None),
        (f"{HEADER}\n1,f,1,y\n1,f,1\n", "row of 3 values", 3),
        (f"{HEADER}\n1,f,1,y\n1,f,1,y,9\n1,f,1\n", "row of 5 values", 3),
        (f'{HEADER}\n1,"f,1,y\n1,f,1,y\n', "quote that never closes", 2),
        (f"{HEADER}\n1,f,1,y\nSecond part\n1,f,1,y\n", "text amid its rows", 3),
        (
            f"{HEADER},region\n1,f,1,y,Côte\n".encode("cp1252") + "1,f,1,y,Côte\n".encode(),
            "mix UTF-8",
            None,
        ),
        (f"{HEADER}\n1,f,1,y\n" + "1;female;1;yes\n" * 60, "row of 1 values", 3),
        (b"PK\x03\x04 a workbook", "not a text file", None),
        (HEADER + ",x" * limits.COLUMNS + "\n", "the limit is 2,000", None),
        (f"{HEADER}\n" + "x" * 3 * limits.LINE_BYTES, "line longer than the limit", 2),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_damaged_or_oversized_file_is_refused(path, content, message, row):
    with pytest.raises(UnreadableError, match=message) as refusal:
        read(path, content)
    assert refusal.value.row == row


@pytest.mark.parametrize(
    "suffix", ["xlsx", "parquet", "sas7bdat", "xpt", "dta", "sav", "csv.gz", "json"]
)
def test_a_file_that_is_not_what_it_says_is_refused(tmp_path, suffix):
    with pytest.raises(UnreadableError):
        read(tmp_path / f"deaths.{suffix}", f"{HEADER}\n1,f,1,y\n")


def test_a_workbook_that_unpacks_too_far_is_refused(tmp_path):
    with zipfile.ZipFile(
        tmp_path / "deaths.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(limits.WORKBOOK_TEXT_BYTES + 1))
    with pytest.raises(UnreadableError, match="past the limit"):
        read(tmp_path / "deaths.xlsx")


def test_a_line_break_in_the_first_rows_cell_is_kept(tmp_path):
    book = openpyxl.Workbook()
    for row in ([*HEADER.split(","), "region"], [1, "f", 1, "y", "Far\nNorth"]):
        book.active.append(row)
    book.save(tmp_path / "deaths.xlsx")
    assert read(tmp_path / "deaths.xlsx") == [("1", "f", "1", "y", "Far\nNorth")]


def workbook(path, merged, change=lambda xml: xml):
    book = openpyxl.Workbook()
    for row in ([*HEADER.split(","), "n"], [1, "f", 1, "y", 5], [1, "f", 2, "y", 6]):
        book.active.append(row)
    book.active.merge_cells(merged)
    book.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as before, zipfile.ZipFile(path, "w") as after:
        for name in before.namelist():
            after.writestr(name, change(before.read(name).decode()))
    return path


def prefixed(xml):
    if "<sheetData>" not in xml:
        return xml
    return re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x=")


@pytest.mark.parametrize("change", [str, prefixed])
def test_a_merged_label_is_in_each_row_but_a_merged_count_is_refused(tmp_path, change):
    rows = read(workbook(tmp_path / "deaths.xlsx", "B2:B3", change))
    assert [row[1] for row in rows] == ["f", "f"]
    with pytest.raises(UnreadableError, match="merged") as refusal:
        read(workbook(tmp_path / "deaths.xlsx", "E2:E3", change))
    assert (refusal.value.column, refusal.value.row) == ("n", 3)


def test_a_strict_workbook_is_refused_with_the_way_to_save_it(tmp_path):
    def strict(xml):
        return xml.replace("schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml")

    with pytest.raises(UnreadableError, match=r"Strict Open XML.*save it as"):
        read(workbook(tmp_path / "deaths.xlsx", "B2:B3", strict))


@pytest.mark.parametrize(
    ("names", "count"),
    [
        (["deaths.csv", "Deaths.xlsx"], 0),
        (["deaths.csv", "deaths_1981.csv"], 0),
        (["deaths_1981.csv", "deaths_1981.dta"], 0),
        (["deaths_1981.csv", "DEATHS 1986.dta", "~$deaths.xlsx"], 2),
    ],
)
def test_two_candidates_that_are_not_a_set_are_an_error(tmp_path, names, count):
    for name in names:
        (tmp_path / name).touch()
    files, problems = find_files(tmp_path, ["deaths"], {})
    assert (len(files["deaths"]), bool(problems)) == (count, not count)


@pytest.mark.parametrize(
    "given",
    [
        {"min_linkd": 5},
        {"min_linked": 0},
        {"min_linked": "5"},
        {"variance": "rubust"},
        {"a0": 2},
        {"time_zone": "Mars/Olympus"},
        {"layouts": {"deaths": {"acros": "age"}}},
        {"layouts": {"deaths": {"values": "n"}}},
        {"recode": {"sex": ["female"]}},
        {"age_ranges": ["64-25"]},
    ],
)
def test_a_misspelt_or_impossible_setting_is_an_error(given):
    [problem] = check_settings(given)[1]
    assert problem.column == next(iter(given))
