"""Bad input to each design gets a named error, and the vars that it can't use are refused."""

import re

import pytest

from harness import command, write_inputs

INPUTS = {
    "cohorts": "cohort,follow_up_years,census_date\n2001,3,2001-03-06\n2002,3,",
    "census": """cohort,census_id,sex,date_of_birth,date_of_exit
        2001,1,male,1950-01-01,2002-01-01
        2001,2,male,2001-03-07,
        2001,3,male,1950-01-01,2001-03-05
        2001,4,male,,
        2002,1,male,1950-01-01,""",
    "deaths": """cohort,census_id,sex,age_at_census,date_of_death
        2001,1,male,51,2002-01-02
        2002,1,male,52,""",
    "follow_up_1": """
        cohort,person_id,sex,date_of_birth,date_of_entry,date_of_exit,died,survey_weight,cause
        2005,a,male,1950-01-01,2005-06-01,2005-05-31,no,1,
        2005,b,male,2005.7,2005.5,2006,no,1,
        2005,c,male,1950,2005,2006,no,0,
        2005,d,male,1950,2005,2006,no,-2.5,
        2005,e,male,1950,2005,2006,no,,
        2005,f,male,1950,2005,,no,1,
        2005,f,male,1950,2005,38718,no,1,
        2005,g,male,1950,2005,2006,yes,1,old age
        2001,h,male,1950,2005,2006,no,1,""",
    "follow_up_2": """cohort,sex,age,years_followed,died,n
        2006,male,50,1,yes,22913.7
        2006,male,,1,no,1""",
    "follow_up_3": """cohort,person_id,sex,age,years_followed,died,survey_weight,survey_cluster
        2007,a,male,50,1,yes,5,1
        2007,b,male,50,1,no,5,1""",
    "mortality_counts": """period,sex,age,education,cause,deaths
        2001,male,0+,degree,ihd,5
        2001,male,0+,none,ihd,5
        2001,male,0+,school,ihd,5
        2001,male,0+,degree,old age,5
        2002,male,unknown,degree,ihd,5
        2001,male,0+,,ihd,0
        2001,male,0+,degree,C34,1
        2001,male,0+,degree,C34.1,1
        2003-01,male,0+,degree,ihd,1
        2004-06,male,0+,degree,4109,1
        2004-06,male,0+,degree,429,1""",
    "populations": """period,sex,age,education,person_years
        2001,male,0+,degree,100
        2001,male,0+,school,0
        2005,male,0+,degree,100""",
}
PROBLEMS = [
    'mortality_counts.csv, column period: is not the same years.*"2004-06 against 2005"',
    'mortality_counts.csv, column cause: .*lost a leading zero.*icd9_zeros.*row 12 "429"',
    'deaths.csv, column date_of_death: is after the date_of_exit.*row 2 "2002-01-02, census_id 1"',
    'census.csv, column date_of_birth: is after the census_date.*row 3 "2001-03-07"',
    'census.csv, column date_of_exit: is before the census_date.*row 4 "2001-03-05"',
    "census.csv, column date_of_birth: must not be blank where there is no age.*row 5",
    "census.csv, column date_of_birth: needs a census_date.*row 6",
    'follow_up_1.csv, column date_of_exit: is before date_of_entry .row 2 "2005-05-31"',
    'follow_up_1.csv, column date_of_birth: is after date_of_entry .row 3 "2005.7"',
    'follow_up_1.csv, column survey_weight: must be above 0.*row 4 "0.0", row 5 "-2.5"',
    "follow_up_1.csv, column survey_weight: must not be blank .row 6",
    "follow_up_1.csv, column years_followed: needs a value, or else date_of_exit.*row 7",
    'follow_up_1.csv, column person_id: is a duplicate id.*row 7 "f", row 8 "f"',
    'follow_up_1.csv, column date_of_exit: is out of range.*row 8 "38718"',
    'follow_up_1.csv, column cause: is an unknown cause.*row 9 "old age"',
    'follow_up_1.csv, column cohort: is a cohort of the linked census too.*"2001"',
    'follow_up_2.csv, column n: is not a whole number.*survey_weight.*row 2 "22913.7"',
    "follow_up_2.csv, column age: needs a value, or else date_of_birth.*row 3",
    'follow_up_3.csv, column survey_stratum: has no stratum with two clusters.*"cohort 2007"',
    "mortality_counts.csv, column deaths: has no people at risk.*row 3 .*none.*row 4 .*school",
    'mortality_counts.csv, column cause: is an unknown cause.*row 5 "old age"',
    'mortality_counts.csv, column age: has no deaths of a known age.*row 6 "unknown"',
    'mortality_counts.csv, column cause: is within another code.*row 9 "C34.1 within C34"',
    'mortality_counts.csv, column period: is not a year, nor a range.*row 10 "2003-01"',
    "mortality_counts.csv, column education: must not be blank.*row 7",
]


@pytest.fixture(scope="module")
def listing(folder):
    return command("check", write_inputs(folder, **INPUTS), ok=False)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_problem_is_listed(listing, problem):
    assert re.search(f"^- {problem}", listing, re.MULTILINE), listing


def test_columns_and_vars_that_lack_what_they_need_are_refused(tmp_path):
    inputs = write_inputs(
        tmp_path,
        follow_up="cohort,sex,age,years_followed,died,survey_cluster\n2001,male,50,1,no,1",
        mortality_counts="period,sex,age,deaths\n2001,male,0+,1",
    )
    given = "{smr_reference: official, weighting: survey, compare_by: [wealth]}"
    listing = command("check", inputs, "--vars", given, ok=False)
    for problem in (
        "follow_up.csv, column survey_cluster: needs the column survey_weight",
        "mortality_counts.csv, column person_years: lacks this column, and there is no populations",
        "var smr_reference: is for a build with official_life_tables",
        "var weighting: is for",
        "var compare_by: names no category of the follow_up or mortality_counts input",
    ):
        assert problem in listing


@pytest.mark.parametrize(
    ("given", "problem"),
    [
        ("{periods: [2000-2004, 2004-2008]}", "var periods: must not overlap"),
        ("{periods: [2004-2000]}", "var periods: must be years or ranges"),
        ("{files: {follow_up: people.csv}}", "var files: names no file"),
        ("{files: {folow_up: follow_up.csv}}", "var files: names no input"),
        ("{periods: [2000-2004]}", "var periods: is for mortality_counts, or"),
    ],
)
def test_a_bad_var_is_refused(tmp_path, given, problem):
    write_inputs(tmp_path, follow_up="cohort,sex,age,years_followed,died\n2001,male,50,1,no")
    assert problem in command("check", tmp_path, "--vars", given, ok=False)
