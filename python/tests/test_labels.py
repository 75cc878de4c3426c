"""What typed files say of their own codes, and settings.yml."""

import re
import shutil
import sys

import duckdb
import numpy as np
import pandas as pd
import pyreadstat
import pytest

from census_mortality.planning.settings import read_settings
from census_mortality.reading.cells import as_text
from census_mortality.reading.words import means_unknown
from folders import Folder
from harness import run

WRITERS = {"dta": pyreadstat.write_dta, "sav": pyreadstat.write_sav, "xpt": pyreadstat.write_xport}
DEATHS = {"cohort": 1996, "sex": [1, 2], "age_at_census": 50, "linked": 1}


def saved(folder, suffix, columns=None, **options):
    table = pd.DataFrame(DEATHS | (columns or {}))
    WRITERS[suffix](table, str(folder / f"deaths.{suffix}"), **options)
    return folder


@pytest.mark.parametrize("suffix", ["dta", "sav"])
@pytest.mark.parametrize(
    ("column", "codes", "labels", "expected"),
    [
        ("nzsei", [50, 99], {99: "Not stated"}, ["50", "missing"]),
        ("age_at_census", [0, 99], {0: "Under 1", 99: "99: refused"}, ["Under 1", "missing"]),
        ("census_id", [7, 0], {0: "Unknown"}, ["7", "missing"]),
        ("deprivation", [1, 2], {1: "Poorest tenth", 2: "Next"}, ["1 (most deprived)", "2"]),
        ("cause", [410, 162], {410: "Heart attack"}, ["410 Heart attack", "162"]),
        ("cause", [1, 2], {1: "I21.9", 2: "Suicide"}, ["I21.9", "Suicide"]),
    ],
)
def test_a_label_is_used(tmp_path, suffix, column, codes, labels, expected):
    read = Folder(saved(tmp_path, suffix, {column: codes}, variable_value_labels={column: labels}))
    assert read["deaths"][column].tolist() == expected


def test_a_label_that_is_not_used_is_named(tmp_path):
    labels = {"nzsei": {90: "Top coded"}, "sex": {1: "Male", 2: "Female"}}
    folder = saved(tmp_path, "dta", {"nzsei": [50, 90]}, variable_value_labels=labels)
    read = Folder(folder, "recode: {sex: {1: female, 2: male}}")
    assert "column nzsei: is read as its codes, and not as the labels 90 'Top" in read.said(
        "warning"
    )
    assert "a setting overrules: 1 'Male', 2 'Female'" in read.said("warning")
    assert read["deaths"].sex.tolist() == ["1", "2"]


def test_a_sex_that_lacks_its_label_is_refused(tmp_path):
    read = Folder(saved(tmp_path, "dta", variable_value_labels={"sex": {1: "Female"}}))
    assert re.search('column sex: has labels, but none for this code.*"2"', read.said("error"))


@pytest.mark.parametrize(
    ("column", "description", "expected"),
    [
        ("sex", "Sex (1=female, 2 = male)", ["female", "male"]),
        ("sex", "Sex: 1 Female 2 Male", ["Female", "Male"]),
        ("sex", "Sex (F=1, M=2)", ["F", "M"]),
        ("sex", "Gender [1: Woman; 2-Man]", ["Woman", "Man"]),
        ("deprivation", "IMD (where 1 is most deprived 10% of areas)", ["1 (most deprived)", "2"]),
        ("age_at_census", "Age in 1996 (2 = not stated)", ["1", "missing"]),
    ],
)
def test_a_columns_own_label_may_state_its_codes(tmp_path, column, description, expected):
    read = Folder(saved(tmp_path, "dta", {column: [1, 2]}, column_labels={column: description}))
    assert read["deaths"][column].tolist() == expected


def test_a_description_of_codes_that_is_not_understood_is_named(tmp_path):
    read = Folder(saved(tmp_path, "xpt", column_labels={"sex": "Sexe (1=femme, 2=homme)"}))
    assert "is described as 'Sexe (1=femme, 2=homme)'" in read.said("warning")


@pytest.mark.parametrize("shown_as", ["$A", "$A6.", "$a1."])
@pytest.mark.parametrize("place", [".", "deaths"])
def test_a_catalogue_is_found_whatever_the_formats_width(tmp_path, reference, shown_as, place):
    (tmp_path / "deaths").mkdir()
    saved(tmp_path / "deaths", "xpt", {"sex": ["1", "2"]}, variable_format={"sex": shown_as})
    assert re.search('no catalogue.*"[$]A"', Folder(tmp_path).said("warning"))
    catalogue = reference / "faults/xpt_catalogue_sex/formats.sas7bcat"
    shutil.copyfile(catalogue, tmp_path / place / "formats.sas7bcat")
    assert Folder(tmp_path)["deaths"].sex.tolist() == ["Female", "Male"]
    saved(tmp_path / "deaths", "xpt")
    assert "no column with a format of the catalogue" in Folder(tmp_path).said("warning")


@pytest.mark.parametrize(
    ("suffix", "shown_as", "stored", "expected"),
    [
        ("dta", "%tdDD/NN/CCYY", 15480, "2002-05-20"),
        ("dta", "%tcCCYY-NN-DD_HH:MM", 15480.5 * 86_400_000, "2002-05-20"),
        ("dta", "%tm", 42 * 12 + 4, "2002-05"),
        ("xpt", "NLDATE20.", 15480, "2002-05-20"),
        ("xpt", "WORDDATE18.", 15480, "2002-05-20"),
        ("xpt", "NLDATM30.", 15480.5 * 86_400, "2002-05-20"),
        ("xpt", "BEST12.", 15480, "15480"),
    ],
)
def test_a_date_is_read_in_any_format(tmp_path, suffix, shown_as, stored, expected):
    dates = {"date_of_death": [float(stored), np.nan]}
    read = Folder(saved(tmp_path, suffix, dates, variable_format={"date_of_death": shown_as}))
    assert read["deaths"].date_of_death.tolist() == [expected, ""]


def test_a_four_byte_float_is_the_number_that_was_typed(tmp_path):
    table = pd.DataFrame(DEATHS | {"cause": np.float32([410.1, 162.9])})
    table.to_stata(tmp_path / "deaths.dta", write_index=False)
    assert Folder(tmp_path)["deaths"].cause.tolist() == ["410.1", "162.9"]
    assert as_text(np.float64(1.5)) == "1.5"


@pytest.mark.parametrize("suffix", ["xpt", "parquet"])
def test_the_var_encoding_reaches_a_typed_file(tmp_path, suffix):
    path = tmp_path / f"deaths.{suffix}"
    if suffix == "xpt":
        saved(tmp_path, "xpt", {"region": "C_te"})
        path.write_bytes(path.read_bytes().replace(b"C_te", b"C\xf4te"))
    else:
        table = pd.DataFrame(DEATHS | {"region": b"C\xf4te"})
        duckdb.from_df(table).to_parquet(str(path))
    assert "the var encoding" in Folder(tmp_path).said("error")
    assert set(Folder(tmp_path, "encoding: cp1252")["deaths"].region) == {"Côte"}


def test_the_var_encoding_leaves_unicode_alone_and_says_so(tmp_path):
    read = Folder(saved(tmp_path, "dta", {"region": "Côte"}), "encoding: cp1251")
    assert set(read["deaths"].region) == {"Côte"} and "used for no file" in read.said("warning")


DAY_READ = """
import sys, pathlib, folders
print(folders.Folder(pathlib.Path(sys.argv[1]))["deaths"].date_of_death[0])
"""


def test_bare_bytes_are_text_and_an_instant_has_one_day_on_any_machine(tmp_path):
    duckdb.from_df(pd.DataFrame(DEATHS)).project(
        "*, encode('Māori') as ethnicity, timestamptz '1996-03-05 00:00:00+13' as date_of_death"
    ).to_parquet(str(tmp_path / "deaths.parquet"))
    read = Folder(tmp_path)
    assert set(read["deaths"].ethnicity) == {"Māori"} and "time_zone" in read.said("warning")
    elsewhere = {"TZ": "Pacific/Auckland", "PYTHONPATH": ":".join(sys.path)}
    assert run(sys.executable, "-c", DAY_READ, tmp_path, **elsewhere).strip() == "1996-03-04"
    read = Folder(tmp_path, "time_zone: Pacific/Auckland")
    assert set(read["deaths"].date_of_death) == {"1996-03-05"} and not read.said("warning")


def test_which_words_mean_unknown():
    unknown = """Not stated; NOT_STATED; Refused/Don’t know; Ethnicity not known; -9. Missing;
        Unknown or not reported; Prefer not to say; Not elsewhere included; Keine Angabe;
        Z Not stated; Patient refused; ?"""
    known = "Asian not specified; Other/unknown; Non-Māori; Not employed; NS; DK; None; No religion"
    assert all(map(means_unknown, unknown.split(";")))
    assert not any(map(means_unknown, known.split(";")))


def test_the_file_of_settings_keeps_codes_as_written_and_yields_to_the_command_line(tmp_path):
    text = "a0: 0.2\nmin_linked: 4\nrecode: {region: {010: Côte, NO: Norway}}"
    (tmp_path / "settings.yml").write_text(text, encoding="utf-16")
    settings, problems = read_settings({"data_dir": str(tmp_path), "min_linked": 7})
    assert (settings.a0, settings.min_linked, problems) == (0.2, 7, [])
    assert settings.recode == {"region": {"010": "Côte", "NO": "Norway"}}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a0: 0.2\na0: 0.3", r"settings.yml: is not valid YAML: a0 is given twice \(row 2"),
        ("recode: {sex: [", "settings.yml: is not valid YAML"),
        ("- a0", "must have a line for each var"),
        ("data_dir: elsewhere", "var data_dir: can't be set here"),
        ("most_deprive: lowest", "settings.yml, var most_deprive: .*did you mean most_deprived"),
    ],
)
def test_a_faulty_file_of_settings_is_refused(tmp_path, text, message):
    (tmp_path / "settings.yml").write_text(text)
    [problem] = read_settings({"data_dir": str(tmp_path)})[1]
    assert re.search(message, str(problem))
