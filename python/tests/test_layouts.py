"""Tables laid out as agencies lay them out give the cells that they were made from."""

import itertools
import re

import duckdb
import pandas as pd
import pyreadstat
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from folders import RECIPES, Folder, cells, recipe

KEYS = {"period": [2001, 2002, 2003], "sex": ["Female", "Male"], "age": ["0", "1-4", "5-9", "10+"]}
LONG = pd.DataFrame(itertools.product(*KEYS.values()), columns=list(KEYS))
LONG["deaths"] = range(200, 200 + len(LONG))
EXPECTED = cells(LONG, *LONG)


def wide_rows(across, is_sparse):
    """With a title, and footnotes. A sparse table writes each label once, and names no column."""
    down = [key for key in KEYS if key not in across]
    heads, stubs = (list(itertools.product(*(KEYS[k] for k in keys))) for keys in (across, down))

    def once(labels, at):
        return [
            "" if is_sparse and at and labels[at - 1][: n + 1] == labels[at][: n + 1] else label
            for n, label in enumerate(labels[at])
        ]

    header = [list(row) for row in zip(*(once(heads, at) for at in range(len(heads))), strict=True)]
    rows = [["Deaths by age and sex, 2001 to 2003"], []]
    rows += [[""] * len(down) + row for row in header]
    rows[-1][: len(down)] = [""] * len(down) if is_sparse else down
    deaths = LONG.set_index([*down, *across]).deaths
    rows += [
        once(stubs, at) + [deaths[(*stub, *h)] for h in heads] for at, stub in enumerate(stubs)
    ]
    return rows + [[f"Note {number}: made up, for a test"] for number in range(70)], down


def save(rows, path):
    table = pd.DataFrame(map(dict, map(enumerate, rows)), dtype=object)
    if path.suffix == ".xlsx":
        table.to_excel(path, header=False, index=False)
    else:
        table.to_csv(path, header=False, index=False, sep={".csv": ",", ".tsv": "\t"}[path.suffix])


ACROSS = [list(keys) for size in (1, 2) for keys in itertools.permutations(KEYS, size)]


@settings(max_examples=30)
@given(st.sampled_from(ACROSS), st.booleans(), st.sampled_from([".csv", ".tsv", ".xlsx"]))
def test_the_layout_that_a_refusal_suggests_reads_any_wide_table(
    tmp_path_factory, across, is_sparse, suffix
):
    folder = tmp_path_factory.mktemp("wide")
    save(wide_rows(across, is_sparse)[0], folder / f"mortality_counts{suffix}")
    refusal = Folder(folder).said("error")
    assert "amid" not in refusal
    [suggested] = re.findall(r"looks like a wide table.* try (layouts: .*)", refusal)
    assert cells(Folder(folder, suggested)["mortality_counts"], *LONG) == EXPECTED


@pytest.mark.parametrize("suffix", ["parquet", "dta"])
def test_a_wide_table_may_be_in_a_typed_format(tmp_path, suffix):
    wide = LONG.pivot(index=["sex", "age"], columns="period", values="deaths").add_prefix("y")
    path = str(tmp_path / f"mortality_counts.{suffix}")
    if suffix == "dta":
        pyreadstat.write_dta(wide.reset_index(), path)
    else:
        duckdb.from_df(wide.reset_index()).to_parquet(path)
    read = Folder(tmp_path, "layouts: {mortality_counts: {across: period}}")
    assert cells(read["mortality_counts"], *LONG) == EXPECTED


def test_one_column_of_values_serves_two_inputs(tmp_path):
    table = LONG.rename(columns={"period": "Year", "deaths": "Value"})
    people = table.assign(Measure="Population", Value="1 234,5")
    pd.concat([table.assign(Measure="Deaths"), people]).to_csv(
        tmp_path / "extract.csv", index=False, sep=";"
    )
    assert "keep: {Measure: Deaths}" in Folder(tmp_path).said("error")
    read = Folder(tmp_path, recipe("extract.csv"))
    assert cells(read["mortality_counts"], *LONG) == EXPECTED
    assert read["populations"].person_years.tolist() == ["1234500"] * len(LONG)
    assert "24 rows are left out, where Measure is not Deaths" in read.said("note")


def test_sheets_and_blocks_give_their_labels(tmp_path):
    text = "People\nage,2001,2002,2003\n"
    with pd.ExcelWriter(tmp_path / "tables.xlsx") as book:
        for sex, table in LONG.groupby("sex"):
            wide = table.pivot(index="age", columns="period", values="deaths")
            wide.to_excel(book, sheet_name=f"{sex}s")
            text += f"{sex},,,\n{wide.to_csv(header=False)}"
    (tmp_path / "people.csv").write_text(text + "Source: made up\n")
    read = Folder(tmp_path, recipe("tables.xlsx"))
    assert cells(read["populations"], *KEYS, "person_years") == EXPECTED
    assert cells(read["mortality_counts"].eval("sex = sex.str.title()"), *LONG) == EXPECTED


def test_a_row_of_blank_counts_is_no_heading(tmp_path):
    (tmp_path / "mortality_counts.csv").write_text("age,2001,2002\nMale,,\n0-4,,\n5+,1,2\n")
    read = Folder(tmp_path, "layouts: {mortality_counts: {across: period, headings: sex}}")
    assert cells(read["mortality_counts"], "sex", "deaths") == [
        ("Male", n) for n in ("", "", *"12")
    ]


def test_tables_side_by_side(tmp_path):
    text = "Males,,,,Females,,\nage,mx,qx,,age,mx,qx\n0,0.4,0.3,,0,0.2,0.1\n"
    (tmp_path / "official_life_tables.csv").write_text(text)
    layout = "{across: [sex, measure], keep: {measure: qx}, add: {period: 2018}}"
    table = Folder(tmp_path, f"layouts: {{official_life_tables: {layout}}}")["official_life_tables"]
    assert cells(table, "sex", "age", "qx") == [("Females", "0", "0.1"), ("Males", "0", "0.3")]


def test_eurostats_packed_labels_and_flags(tmp_path):
    for name in ("magec", "pjan"):
        rows = [
            "unit,sex,age,geo\\TIME_PERIOD\t2018 \t2019 ",
            "NR,F,Y1,PT\t5 p\t: c",
            "NR,F,Y1,EU\t9 \t9 ",
        ]
        (tmp_path / f"demo_{name}.tsv").write_text("\n".join(rows))
    counts = Folder(tmp_path, recipe("demo_magec"))["mortality_counts"]
    assert cells(counts, "period", "age", "deaths") == [("2018", "Y1", "5"), ("2019", "Y1", ":")]


def test_a_blank_under_a_new_block_takes_no_label_from_the_last(tmp_path):
    text = "region,sex,age,2001,2002\nNorth,Male,0,1,2\n,,1,3,4\nSouth,,0,5,6\n"
    (tmp_path / "mortality_counts.csv").write_text(text)
    read = Folder(tmp_path, "layouts: {mortality_counts: {across: period, fill: [region, sex]}}")
    assert {*cells(read["mortality_counts"], "region", "sex")} == {("North", "Male"), ("South", "")}


@pytest.mark.parametrize(
    ("layout", "message"),
    [
        ("{across: period, keep: {sex: Femal}}", 'column sex: has no row with.*"Femal"'),
        ("{across: period, keep: {area: North}}", "column area: lacks this column"),
        ("{across: period, fill: area}", "column area: lacks this column"),
        ("{across: period, add: {sex: all}}", "column sex: has this column already"),
        ("{across: period, times: {age: 2}}", "column age: is not a figure"),
        ("{across: period, drop: {sex: [male, female]}}", "has no rows left"),
        ("{across: period, sheet: One}", "is not a workbook"),
        ("{across: [sex, age, period]}", "has no header with sex above age above period"),
        ("{across: period, file: absent.csv}", "var layouts: names no file"),
        ("{accross: period}", "settings.yml, var layouts: .*did you mean across"),
    ],
)
def test_a_layout_that_does_not_fit_is_refused(tmp_path, layout, message):
    save(wide_rows(["period"], False)[0], tmp_path / "mortality_counts.csv")
    read = Folder(tmp_path, f"layouts: {{mortality_counts: {layout}}}")
    assert re.search(message, read.said("error")), read.said("error")


def hmd(folder, name, *rows):
    life_table = "mx qx ax lx dx Lx Tx ex"
    header = "Year  Age  " + (life_table if "ltper" in name else "Female  Male  Total")
    title = "Made-up Land, Deaths (period 5x5), \tLast modified: 26 Sep 2017"
    (folder / name).write_text("\n  ".join([title + "\n", header, *rows]) + "\n")


def test_of_the_databases_groupings_the_finest_that_both_counts_have_is_read(tmp_path):
    for name in ("Deaths_1x1", "Deaths_5x5", "Deaths_5x10", "Exposures_1x5", "Exposures_5x10"):
        hmd(tmp_path, f"{name}.txt", "1940-1944  0  1.5  2.5  4.0", "1940-1944  1+  .  1  1")
    hmd(tmp_path, "bltper_5x1.txt", "1914  0+  . . . . . . . .", "1919  0+  0.1 1 10 1 1 10 10 10")
    read = Folder(tmp_path)
    assert {name: found.name for name, [found] in read.sources.by_input.items()} == {
        "mortality_counts": "Deaths_5x5.txt",
        "populations": "Exposures_1x5.txt",
        "official_life_tables": "bltper_5x1.txt",
    }
    assert cells(read["mortality_counts"], "age", "sex", "deaths")[:2] == [
        ("0", "Female", "1.5"),
        ("0", "Male", "2.5"),
    ]
    assert cells(read["official_life_tables"], "period", "sex", "mx") == [("1919", "all", "0.1")]
    assert read.said("warning").count("is not read") == 3


def test_the_databases_countries_are_population_groups(tmp_path):
    for country in ("AAA", "BBB"):
        hmd(tmp_path, f"{country}.fltper_1x1.txt", f"1919  0+  0.1 1 10 1 1 10 10 {country}")
    assert Folder(tmp_path)["official_life_tables"].population_group.tolist() == ["AAA", "BBB"]


def test_each_recipe_is_short():
    assert len(RECIPES) == 7 and max(len(text.splitlines()) for text in RECIPES) <= 12
