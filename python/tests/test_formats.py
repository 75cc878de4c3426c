"""The same deaths, saved in many ways. Each is a file of one set, and a cohort of one build."""

import csv
import datetime
import gzip

import duckdb
import openpyxl
import pandas as pd
import pyreadstat
import pytest

from harness import Built, cli, write_inputs

CLEAN = pd.DataFrame(
    {
        "census_id": ["007", "7", "12345678901234567890", "12345678901234567891", None, None],
        "sex": "female",
        "age_at_census": [0, 45, 45, 85, 45, 85],
        "ethnicity": ["maori", "maori", "other", "Côte d'Ivoire", "other", None],
        "deprivation": [1, 10, None, 3, 3, 3],
        "cause": ["410.1", "410.10", "162", "E950", "162", "162"],
        "date_of_death": [datetime.date(1997, 4, day) for day in (3, 23, 5, 6, 7, 8)],
        "years_to_death": [1.25, 1.5, 1, 1, 1, 1],
        "n": [1, 1200, 1, 2, 1, 3],
    }
).astype({"deprivation": "Int64"})
MEANING = (
    "census_id, linked, n, sex, age_from, ethnicity, deprivation, cause, "
    "cause_text, date_of_death, years_to_death"
)


def text(table, **options):
    return table.to_csv(**{"index": False} | options)


def saved(content, encoding="utf-8"):
    return lambda table, path: path.write_bytes(content(table).encode(encoding))


def dated(table, layout):
    return table.assign(date_of_death=[day.strftime(layout) for day in table.date_of_death])


def respelt(table):
    return table.assign(
        sex=["F", "f", " Female ", "2", "FEMALE", "2.0"],
        age_at_census=["Under 1", "45.0", "45 years", "85", " 45", "85 yrs"],
        ethnicity=["Māori", "NZ Maori", "European/Other", "Côte  d'Ivoire", "OTHER", "NA"],
        deprivation=["1.0", "Decile 10", "..", "03", "3", "3"],
        n=["1", "1,200", "1.0", "2", "1", "3"],
    )


def german(table):
    thousands = table.assign(n=[f"{n:,}".replace(",", ".") for n in table.n])
    return text(dated(thousands, "%d.%m.%Y"), sep=";", decimal=",")


def from_r(table):
    """write.table leaves the row names out of the header."""
    table = table.set_axis(range(1, len(table) + 1))
    return text(
        table, index=True, index_label=False, sep=" ", na_rep="NA", quoting=csv.QUOTE_NONNUMERIC
    )


def workbook(table, path):
    book = openpyxl.Workbook()
    book.active.append(["Read me: the deaths are on the next sheet"])
    sheet = book.create_sheet()
    rows = table.astype(object).where(table.notna(), None).to_numpy().tolist()
    for row in (["Deaths by age and sex"], [], list(table), *rows, [], ["Source: made up"]):
        sheet.append(row)
    book.save(path)


def labelled(write):
    def save(table, path):
        coded = table.assign(
            sex=1, deprivation=table.deprivation.astype(float), census_id=table.census_id.fillna("")
        )
        labels = {"sex": {1: "Female", 2: "Male"}, "deprivation": {1: "Least deprived"}}
        write(coded, str(path), variable_value_labels=labels)

    return save


def transport(table, path):
    plain = table.fillna({"census_id": "", "ethnicity": ""}).astype({"deprivation": float})
    pyreadstat.write_xport(plain, str(path))


SAVERS = {
    "clean.csv": saved(text),
    "bom.csv": saved(text, "utf-8-sig"),
    "utf16.txt": saved(lambda t: text(t, sep="\t", lineterminator="\r\n"), "utf-16"),
    "windows.CSV": saved(lambda t: text(t, lineterminator="\r\n"), "cp1252"),
    "old_mac.csv": saved(lambda t: text(t, lineterminator="\r")),
    "pipes.txt": saved(lambda t: text(t, sep="|", na_rep=".")),
    "tabs.tsv": saved(lambda t: text(dated(t, "%m/%d/%Y"), sep="\t")),
    "sas_dates.csv": saved(lambda t: text(dated(t, "%d%b%Y"))),
    "german.csv": saved(german),
    "titled.csv": saved(lambda t: f"Deaths, by age\n\n{text(t)}\nSource: made up, for a test\n"),
    "headers.csv": saved(
        lambda t: text(t.rename(columns=lambda c: " " + c.title().replace("_", " ")))
    ),
    "renamed.csv": saved(lambda t: text(t.rename(columns={"sex": "Gender {{ 'x' }}"}))),
    "respelt.csv": saved(lambda t: text(respelt(t))),
    "shuffled.csv": saved(lambda t: text(t.iloc[::-1, ::-1])),
    "row_names.csv": saved(lambda t: text(t, index=True, na_rep="NA")),
    "write_table.txt": saved(from_r),
    "packed.csv.gz": lambda t, path: path.write_bytes(gzip.compress(text(t).encode())),
    "typed.parquet": lambda t, path: duckdb.from_df(t).to_parquet(str(path)),
    "book.xlsx": workbook,
    "stata.dta": labelled(pyreadstat.write_dta),
    "spss.sav": labelled(pyreadstat.write_sav),
    "sas.xpt": transport,
}


@pytest.fixture(scope="module")
def built(folder):
    inputs = folder / 'it\'s "my" {{ data }} [1]'
    cohorts = [
        {"cohort": n, "follow_up_years": 3, "census_date": "1996-03-05"}
        for n in range(1, len(SAVERS) + 1)
    ]
    write_inputs(inputs, Cohorts=cohorts)
    for cohort, (name, save) in enumerate(SAVERS.items(), 1):
        save(CLEAN.assign(cohort=cohort), inputs / f"Deaths {cohort}.{name.split('.', 1)[1]}")
    out = folder / "#1" / "it's {{ out }}?.duckdb"
    renames = "{column_names: {\"Gender {{ 'x' }}\": sex}}"
    log = cli(
        "build",
        inputs,
        "--out",
        out,
        "--select",
        "+death_weights",
        "--vars",
        renames,
        "--threads",
        1,
    )
    return Built(out, log)


def meanings(built, name):
    cohort = list(SAVERS).index(name) + 1
    return built(
        f"select {MEANING} from inputs.stg_deaths where cohort = {cohort} order by date_of_death"
    )


def test_the_clean_file_keeps_ids_and_codes_as_text(built):
    found, expected = meanings(built, "clean.csv"), CLEAN.sort_values("date_of_death")
    assert list(found.census_id.dropna()) == list(expected.census_id.dropna())
    assert list(found.cause_text) == list(expected.cause)
    assert list(found.n) == list(expected.n) and set(found.sex) == {"female"}


@pytest.mark.parametrize("name", list(SAVERS)[1:])
def test_each_way_of_saving_means_the_same(built, name):
    pd.testing.assert_frame_equal(meanings(built, name), meanings(built, "clean.csv"))


def test_a_guess_at_the_code_page_is_announced(built):
    assert "is not UTF-8, so it was read as cp1252" in built.log
