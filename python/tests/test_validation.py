"""One pass of `check` lists every faulty value, with its file, column and rows."""

import re
import sys

import pytest

from census_mortality.planning.settings import Settings
from harness import PROJECT, command, in_place, run, write_inputs

INPUTS = {
    "cohorts": """cohort,follow_up_years,rule_set
        1991,3,own
        1996,3,
        1996,3,""",
    "census": """cohort,census_id,sex,age,deprivation
        1991,1,male,40,11
        1991,2,male,2.6,1
        1991,3,male,40,1
        1991,3,male,40,1
        1991,4,male,140,1
        1991,5,unknown,40,1 - Most deprived
        1991,#REF!,1,40,1
        1991,7,2,40,#VALUE!
        1996,1,male,40,1
        1996,a7,male,40,1
        1996,a7,male,40,1
        1996,,male,40,1
        1996,01,male,40,1\x1f2""",
    "deaths": """cohort,death_id,census_id,linked,sex,age_at_census,cause,years_to_death
        1991,a,1,yes,male,40,ihd,1
        1991,b,1,yes,male,40,ihd,1
        1991,c,99,yes,male,40,ihd,1
        1991,d,,no,male,40,old age,3.5
        1991,d,,maybe,male,40,ihd,1
        1991,e,,,male,40,ihd,1
        1996,f,,no,male,40,E850,1""",
    "pooling_rules": """rule_set,rule,ethnicity,rurality
        own,1,martian,all""",
    "regressions": """analysis,model,exposure
        a,poisson,wealth""",
    "levels": """variable,level,rank
        income,high,1
        income,low,1""",
    "labels": """variable,level,label
        ethnicity,maori,One
        Ethnicity,NZ Māori,Another
        sex,m,Same
        sex,f,Same
        sex,all,""",
    "death_registrations": """period,sex,age,region,maori,asian
        2006,male,40,,yes,1
        2006,male,40,,,2
        2013,male,40,Hawkes Bay,no,2
        2013,male,40-44,Hawke's Bay,no,2""",
    "populations": """period,population_group,region,sex,age,person_years
        2006,maori,Hawkes Bay,male,0,10
        2013,maori,Hawke's Bay,male,0,10
        2013,roma,Hawke's Bay,male,0,10""",
    "oldest_deaths": "year,sex,age,deaths,region\n"
    + "\n".join(f"2001,male,99,1,r{number}" for number in range(25_000)),
    "mortality_counts": """period,population_group,sex,age,deaths,person_years
        2001,gap,male,0-4,1,10
        2001,gap,male,10+,1,10
        2001,overlap,male,0-9,1,10
        2001,overlap,male,5+,1,10
        2001,twice,male,0,1,10
        2001,twice,male,0,1,10
        2001,coded,male,1,1,10
        2001,coded,male,1-4,1,10
        2001,coded,male,5+,1,10
        2001,negative,male,0,-1,10
        2001,unexposed,male,0,1,0""",
}
PROBLEMS = [
    "mortality_counts.csv, column age: is a duplicate.*coded.*If 1 means under 1",
    'census.csv, column sex: must not be blank or unknown.*set_aside.*row 7 "unknown"',
    'census.csv, column deprivation: .*most_deprived to lowest.*"1 - Most deprived"',
    'census.csv, column census_id: is a spreadsheet error.*row 8 "#REF!"',
    'census.csv, column deprivation: is a spreadsheet error.*row 9 "#VALUE!"',
    'census.csv, column sex: has both 1 and 2 as one sex.*"female"',
    'census.csv, column deprivation: must be one of.*row 2 "11"',
    'census.csv, column age: is not an age.*row 3 "2.6"',
    'census.csv, column age: is out of range.*row 6 "140"',
    'census.csv, column census_id: is a duplicate id.*row 4 "3", row 5 "3"',
    "deaths.csv, column census_id: links more than one death.*row 2 .*row 3",
    'deaths.csv, column census_id: links to no census record.*row 4 "99"',
    'deaths.csv, column cause: is an unknown cause.*row 5 "old age"',
    'deaths.csv, column cause: .*add the column icd_version.*row 8 "E850"',
    'deaths.csv, column years_to_death: is outside follow-up.*late_deaths.*row 5 "3.5"',
    "deaths.csv, column death_id: is a duplicate id.*row 5 .*row 6",
    'deaths.csv, column linked: must be one of: yes, no.*row 6 "maybe"',
    "deaths.csv, column linked: must not be blank .*row 7",
    'deaths.csv, column cohort: has no linked death.*"1996"',
    "pooling_rules.csv, column rule: names an unknown label.*martian",
    'regressions.csv, column exposure: names no category.*"wealth"',
    'levels.csv, column rank: is given more than once.*row 2 "income, 1", row 3',
    'labels.csv, column level: is given more than once.*row 2 .*row 3 "ethnicity, NZ Māori"',
    'labels.csv, column label: is that of two levels.*row 4 "Same", row 5',
    "labels.csv, column label: must not be blank.*row 6",
    'cohorts.csv, column cohort: is given more than once.*row 3 "1996", row 4',
    'census.csv, column census_id: is a duplicate id.*row 11 "a7", row 12 "a7"',
    "census.csv, column census_id: must not be blank.*row 13",
    r"census: has the control character U\+001F within a value",
    "mortality_counts.csv, column age: is followed by a gap in the table 2001, male, gap",
    "mortality_counts.csv, column age: overlaps the next age in the table 2001, male, overlap",
    "mortality_counts.csv, column age: is a duplicate in the table 2001, male, twice",
    'mortality_counts.csv, column deaths: is out of range.*2001, male, negative.*row 11 "-1"',
    "mortality_counts.csv, column person_years: is 0 where there are deaths.*unexposed",
    'death_registrations.csv, column maori: has yes and blanks.*never no.*"2006"',
    'death_registrations.csv, column region: is blank throughout a period.*"2006"',
    "death_registrations.csv, column region: has no table in populations.*row 4",
    'populations.csv, column population_group: .*registration_groups adds your own.*row 4 "roma"',
    'oldest_deaths, column region: has more levels than the limit of 1000 ."25000"',
]


@pytest.fixture(scope="module")
def listing(folder):
    return command(
        "check", write_inputs(folder, **INPUTS), "--vars", "{recode: {sex: {1: f}}}", ok=False
    )


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_problem_is_listed(listing, problem):
    assert re.search(f"^- {problem}", listing, re.MULTILINE), listing


def test_there_is_no_traceback_and_nothing_is_written(listing, folder):
    assert "Traceback" not in listing and "macro" not in listing
    assert {path.stem for path in folder.iterdir()} == INPUTS.keys()


@pytest.mark.parametrize("column", ["age", "asian"])
def test_a_registration_that_cannot_be_read_has_one_error(listing, column):
    [error] = re.findall(
        f"^- death_registrations.csv, column {column}: (.*)", listing, re.MULTILINE
    )
    assert '"40-44"' in error or '"2"' in error


def test_ids_that_are_the_same_only_as_numbers_are_no_duplicates(listing):
    assert '"01"' not in listing


UNREADABLE = {
    "deaths": "cohort,sex,linked\n1991,male,yes",
    "cohorts": "cohort,follow_up_years\n1991,3\n" + "9" * 2_100_000,
}
WITHOUT_DBT = """
import sys
from census_mortality.cli import main
assert main(sys.argv[1:]) == 1 and "dbt" not in sys.modules
"""


def errors_in(log):
    return re.findall(r"^\s*- (.*\S)", log, re.MULTILINE)


def test_a_bad_setting_is_refused_before_dbt_starts(tmp_path):
    arguments = ("build", "--out", tmp_path / "out.duckdb", "--vars", "{varience: robust, a0: 2}")
    assert errors_in(run(sys.executable, "-c", WITHOUT_DBT, *arguments)) == [
        'settings, var a0: should be less than 1 ("2")',
        "settings, var varience: is not a setting; did you mean variance?",
    ]
    assert not list(tmp_path.iterdir())


def test_unreadable_files_are_refused_before_dbt_starts_in_the_words_that_dbt_would_use(tmp_path):
    inputs = write_inputs(tmp_path / "inputs", **UNREADABLE)
    early = errors_in(run(sys.executable, "-c", WITHOUT_DBT, "check", inputs))
    assert re.match("cohorts.csv: has a line longer than the limit", early[0])
    assert re.match("deaths.csv, column age_at_census: lacks this required column", early[1])
    settings = {"data_dir": str(inputs)}
    log = in_place(
        tmp_path / "built.duckdb", "build", "--select", "+build_info", settings=settings, ok=False
    )
    assert set(early) == set(errors_in(log))


@pytest.mark.parametrize("group", ["roma", "region"])
def test_a_registration_group_needs_a_column_of_its_own(tmp_path, group):
    tables = {name: INPUTS[name] for name in ("death_registrations", "populations")}
    arguments = (write_inputs(tmp_path, **tables), "--vars", f"{{registration_groups: {group}}}")
    [error] = errors_in(run(sys.executable, "-c", WITHOUT_DBT, "check", *arguments))
    assert re.match(f'settings, var registration_groups: names no column.*"{group}"', error)


def test_every_setting_is_in_the_manual():
    manual = (PROJECT / "docs/settings.md").read_text(encoding="utf-8")
    assert not [name for name in Settings.model_fields if f"`{name}`" not in manual]
