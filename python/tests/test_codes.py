"""Coded files, read by their settings.yml. Each case is a cohort or a period of one build."""

import re

import numpy as np
import pandas as pd
import pytest

from census_mortality.building.summary import summary_text
from harness import Built, command, write_inputs

SETTINGS = """
missing_values: {age: [99], household_income: 9999999, census_id: 0, date_of_death: 9999}
recode:
  sex: {0: female, 1: male}
  deaths: {region: {AKL: Auckland, WLG: Wellington}}
set_aside: [sex, age]
late_deaths: survivors
icd9_zeros: lost
deprivation_levels: 5
most_deprived: lowest
compare_by: [maori_ethnicity, deprivation, income, education, region]
"""
UNKNOWN, GRADIENT, BACKWARDS, DATED, ICD_9, ICD_10 = range(2001, 2007)
# The same deaths in each revision. Road deaths are those of traffic alone.
CAUSES = [
    ("4109", "I21.9 Acute myocardial infarction", "ihd"),
    ("429", "B24", "communicable"),
    ("436", "Stroke (I64)", "cerebrovascular"),
    ("1629 Bronchus", "C34.9", "lung_cancer"),
    ("8120", "V43.5", "road_crash"),
    ("E810.0", "V81.1", "road_crash"),
    ("E816", "V86.0", "road_crash"),
    ("E822", "V43.0", "other_injury"),
    ("E929.0", "Y85.0", "other_injury"),
    ("9550", "X72", "suicide"),
    ("E977", "Y89.0", "violence"),
    ("4950", "J67.0", "other_respiratory"),
    ("Not stated", "Unknown", "missing"),
]


def group(cohort, name, people, dying, **columns):
    """Their rows of the census and of the deaths. All are 52, and die half-way through the year."""
    own = {"cohort": cohort, "sex": 0, "age": 52, "region": "Auckland"} | columns
    dead = own | {"census_id": f"d{name}", "n": dying}
    death = {"years_to_death": 0.5, "region": "AKL"} | {
        key: value for key, value in dead.items() if key != "region"
    }
    return [own | {"census_id": f"s{name}", "n": people - dying}, dead], death


def linked_census():
    groups = [
        group(UNKNOWN, 1, 1000, 20, ethnicity="Māori", household_income=20_000),
        group(UNKNOWN, 2, 1000, 10, ethnicity="European", household_income=90_000),
        group(UNKNOWN, 3, 1000, 50, ethnicity="Not stated", household_income=9_999_999),
        group(UNKNOWN, 4, 100, 7, sex="Not known"),
        group(UNKNOWN, 5, 100, 9),
        *(group(GRADIENT, q, 1000, 60 - 10 * q, deprivation=f"Q{q}") for q in range(1, 6)),
        *(group(BACKWARDS, q, 1000, 20 * q, deprivation=q) for q in range(1, 6)),
        group(BACKWARDS, "m", 5000, 50, sex=1),
        *(group(DATED, n, 1000, n, education=n) for n in (1, 2, 3, 4)),
    ]
    census = pd.DataFrame([row for rows, _ in groups for row in rows])
    deaths = pd.DataFrame([death for _, death in groups])
    deaths.loc[4, "age"] = 99
    months = ["2004-03", "2004-09", "2005-03", "2005-04"]
    deaths.loc[deaths.cohort == DATED, ["years_to_death", "date_of_death"]] = [
        [np.nan, month] for month in months
    ]
    deaths = deaths.assign(ethnicity=deaths.ethnicity.replace("European", "Europaen"))
    coded = [
        {"cohort": cohort, "census_id": f"{n}c", "sex": 0, "age": 52, "n": 1, "cause": codes[side]}
        for side, cohort in enumerate((ICD_9, ICD_10))
        for n, codes in enumerate(CAUSES)
    ]
    unlinked = {"cohort": ICD_9, "census_id": 0, "sex": 0, "age": 52, "n": 1, "cause": "4109"}
    survivors = [{**row, "census_id": "s" + row["census_id"], "n": 99} for row in coded]
    census = pd.concat([census, pd.DataFrame(coded + survivors).drop(columns="cause")])
    deaths = pd.concat([deaths, pd.DataFrame([*coded, unlinked])])
    return {
        "census": census.assign(date_of_emigration=None, perwt=1),
        "deaths": deaths.rename(columns={"age": "age_at_census"}).drop(columns="household_income"),
        "cohorts": [
            {"cohort": cohort, "follow_up_years": 1, "census_date": f"{cohort}-03-21"}
            for cohort in range(UNKNOWN, ICD_10 + 1)
        ],
    }


def counts(period, ages, deaths, person_years, **more):
    cells = {"period": period, "age": ages, "deaths": deaths, "person_years": person_years}
    return pd.DataFrame(cells | {"sex": "female", "ethnicity": "all"} | more)


TABLES = {
    "follow_up": """cohort,sex,age,date_of_entry,date_of_exit,date_of_death,n
        2010,0,60,2010,2046,9999,995
        2010,0,60,2010,2022,2022,5
        2010,0,99,2010,2022,2022,3
        2011,0,60,2011-01-20,2012-01-01,2011-01,1
        2011,0,60,2011-01-01,2011-06-03,2011-06,1""",
    "mortality_counts": [
        counts(1910, ["Y_LT1", "Y1-4", "Y5-44", "Y_GE45"], [1, 1, 100, 400], [1, 1, 2, 3]),
        counts(1915, ["Y0T4", "5 to under 45", "45-120(a)", "Total"], [0, 0, 40, 90], 1000),
        counts(1920, ["0", "1-4", "5-44", "45+"], [0, 0, 0, 1000], 1e5, ax=0.5),
        *(
            counts(1930, ["0+"], 10 * n, 1000, ethnicity=level)
            for n, level in enumerate(["Māori", "Other", "Refused", "Not stated"], 1)
        ),
    ],
    "official_life_tables": """period,sex,age,mx
        1900-1904,female,0-1,0
        1900-1904,female,1-5,0
        1900-1904,female,5-45,0
        1900-1904,female,45+,0.04
        1950,female,0-49,5
        1950,female,50+,40""",
}


@pytest.fixture(scope="module")
def built(folder):
    inputs = write_inputs(folder / "inputs", **linked_census(), **TABLES)
    (inputs / "settings.yml").write_text(SETTINGS)
    out = folder / "what? #1" / "built #2.duckdb"
    return Built(
        out, command("build", inputs, "--out", out, "--select", "+tag:rates +tag:life_tables")
    )


def rates(built, cohort, variable):
    return built(f"""
        from mortality_rates where (cohort, variable) = ({cohort}, '{variable}')
        and weighting in ('unweighted', 'registered')
        and (sex, age_range, cause) = ('all', 'all', 'all')
    """).set_index("level")


@pytest.mark.parametrize(
    ("variable", "worse", "better"),
    [("maori_ethnicity", "maori", "non_maori"), ("income", "low", "high")],
)
def test_people_who_gave_no_answer_are_in_neither_group(built, variable, worse, better):
    found = rates(built, UNKNOWN, variable)
    assert found.deaths[[worse, better]].tolist() == [20, 10] and found.deaths["missing"] == 50


def test_people_of_unknown_sex_or_age_are_set_aside_with_their_linked_records(built):
    total = rates(built, UNKNOWN, "all").loc["all"]
    assert (total.deaths, total.person_years) == (80, pytest.approx(3091 - 80 / 2))
    assert rates(built, 2010, "all").deaths["all"] == 5
    note = built.one(
        """select note from input_summary where (input, "column") = ('census', '(all)')"""
    )
    assert re.search("column sex: is unknown, so these are set aside: 100 people", note)
    assert re.search('linked to a record of unknown sex or age.* 9 people .row 11 "d5"', note)


def test_quintiles_that_start_with_the_most_deprived(built):
    assert set(rates(built, GRADIENT, "deprivation").reference_level) == {"5"}
    death_rates = [1e5 * deaths / (1000 - deaths / 2) for deaths in (10, 20, 30, 40, 50)]
    sii = built.one(f"""
        select sii from inequality_indices where (cohort, weighting, sex, age_range, cause, method)
        = ({GRADIENT}, 'unweighted', 'all', 'all', 'all', 'linear') and variable = 'deprivation'
    """)
    assert sii == pytest.approx(np.polyfit(np.arange(0.1, 1, 0.2), death_rates, 1)[0], rel=0.02)
    groups = built(
        "from inputs.int_staging__deprivation_scale order by scale_position, deprivation"
    )
    assert groups.deprivation_group.tolist() == ["4-5", "4-5", "3", "2", "1", "missing"]
    assert groups.deprivation_quintile.tolist() == groups.deprivation.tolist()


def test_a_month_is_the_middle_of_its_part_of_the_follow_up_and_a_later_death_is_none(built):
    years = built(f"from inputs.stg_deaths where cohort = {DATED} order by n").years_to_death
    assert (years * 365.25).tolist() == pytest.approx([5, 178, (345 + 365.25) / 2])
    assert rates(built, DATED, "all").deaths["all"] == 1 + 2 + 3


@pytest.mark.parametrize("side", [0, 1])
def test_a_cause_is_the_same_in_both_revisions_however_it_is_written(built, side):
    found = built(f"from inputs.stg_deaths where cohort = {ICD_9 + side} and linked")
    assert dict(zip(found.cause_text, found.cause, strict=True)) == {
        codes[side]: codes[2] for codes in CAUSES
    }
    assert len(found) == len(CAUSES)


def test_a_month_in_a_follow_up_file_stays_between_the_entry_and_the_exit(built):
    total = rates(built, 2011, "all").loc["all"]
    assert (total.deaths, total.person_years * 365.25) == (2, pytest.approx(0 + 153, abs=0.01))


@pytest.mark.parametrize(("period", "widths"), [(1902, [1, 4, 40]), (1915, [5, 40])])
def test_touching_bands_and_other_ways_to_write_ages(built, period, widths):
    table = built(f"from life_tables where period = {period} order by age")
    assert table.width[:-1].tolist() == widths and table.ex[0] == pytest.approx(45 + 1 / 0.04)


def test_two_kinds_of_unknown_in_counts_are_both_missing_in_a_grouping(built):
    expected = {"maori": 10, "non_maori": 20, "missing": 70, "all": 100}
    assert rates(built, 1930, "maori_ethnicity").deaths.to_dict() == expected


@pytest.mark.parametrize(
    "warning",
    [
        "census.csv, column date_of_emigration: looks like a date of exit",
        "census.csv, column perwt: looks like a weight",
        'deaths.csv, column ethnicity: has a level that census.csv lacks.*"Europaen" beside "Euro',
        "census.csv, column education: has no order.*levels.csv",
        'var recode: names a value that no row has ."region: wlg".$',
        "no E, which are read as external causes.*8120 as road_crash",
        "has labelled numbers.*1629 Bronchus as lung_cancer",
        "deaths.csv, column date_of_death: has dates with no day",
        "column age: has a total of deaths that is not the sum.*90.0 against 40.0",
        "deaths.csv: has 4 deaths after the follow-up",
        'column deaths: is far too high .*in thousands.*"1910',
        'column ax: is read in years.*"1920',
        "column mx: .*per 1,000",
        f"In {BACKWARDS}, mortality falls .* of deprivation .*most_deprived",
        f"In {BACKWARDS}, females have higher mortality",
        "Cohort 2010 has far too few deaths.*months",
        "In 1920, life expectancy at 0 is 145.0",
        "In 1950, life expectancy at 0 is 0.2",
    ],
)
def test_what_is_implausible_draws_one_warning(built, warning):
    assert sum(bool(re.search(warning, text)) for text in built("from build_warnings").message) == 1


def test_a_gradient_that_runs_the_right_way_draws_none(built):
    assert f"In {GRADIENT}" not in built.log


@pytest.mark.parametrize(
    "line",
    [
        r"census: census.csv; \d+ rows; [\d,]+ people; age 52",
        r"sex: 0 = female \(\d+\), 1 = male \(2\)",
        r"Not stated \(2\)\] = missing",
        "reference 5; 5 is the least deprived, 1 the most",
        r"AKL = Auckland",
        "Unused: date_of_emigration, perwt",
        "0-1 = 0 .1., 1-5 = 1-4",
        "cohort 2010 has people: 1000, deaths: 5, ages at entry: 60",
        "These inputs allow: .*inequality_indices",
        r"regression_ratios \(needs regressions\)",
    ],
)
def test_the_summary_shows_the_reading(built, line):
    assert re.search(line, " ".join(summary_text(built.path).split())), summary_text(built.path)
