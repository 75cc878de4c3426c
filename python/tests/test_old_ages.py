"""The oldest bands of a standard, early open bands, variables that end within a band, SMRs against
each year's own table, and levels that have no figure. Each case is a cohort or a period."""

import duckdb
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from benchmarks.coverage.open_band import errors_of, real_tables, stable_population
from benchmarks.coverage.simulation import base_hazard
from census_mortality.life_tables.early_open_band import correction
from census_mortality.release.selection import Selection
from census_mortality.release.tables import Tables
from census_mortality.report import leads
from census_mortality.report.bulletin import Bulletin, Study
from census_mortality.report.points.gaps import of_gap
from census_mortality.report.source import Source
from harness import build

TO_85, TO_90, TO_95, EARLY, BLANK, AREAS, DECADE = 1901, 1902, 1903, 1904, 1905, 1906, 2004
ASKED, REGISTER, CENSUS = 1950, 1990, 2000
# The European standard of 2013 from 80 on.
OLDEST = pd.DataFrame(
    {
        "weight": [2500, 1500, 800, 200],
        "rate": [0.06, 0.12, 0.2, 0.35],
        "years": [8e4, 4e4, 1e4, 2e3],
    },
    ["80-84", "85-89", "90-94", "95+"],
)
AREA_DEATHS = 100 + np.array([14, -14, 16, -16, 15, -15, 18, -18, 13, -13, 20, -20])
GROWTHS = {"grown": 0.03, "stationary": 0}


def national_rate(year):
    return 0.02 * 0.96 ** (year - 1990)


def table(period, ages, deaths, years, region="all"):
    cells = {"age": ages, "deaths": deaths, "person_years": years}
    return pd.DataFrame(cells).assign(period=period, sex="male", region=region)


def counts():
    def oldest(period, bands, region="all"):
        rows = OLDEST.assign(deaths=OLDEST.rate * OLDEST.years).groupby(np.array(bands)).sum()
        return table(period, rows.index, rows.deaths.to_numpy(), rows.years.to_numpy(), region)

    young = oldest(TO_95, OLDEST.index, "young")
    young.loc[young.age == "95+", ["deaths", "person_years"]] = 0
    early = [
        table(EARLY, rows.age, rows.deaths, rows.person_years, name)
        for name, growth in GROWTHS.items()
        for rows in [stable_population(1, growth, 75)[0]]
    ]
    bands = ["40-59", "60-79"]
    return [
        oldest(TO_85, ["80-84", "85+", "85+", "85+"]),
        oldest(TO_90, ["80-84", "85-89", "90+", "90+"]),
        oldest(TO_95, OLDEST.index, "old"),
        young,
        *early,
        table(BLANK, bands, [1000, 4000], 2e5, "City"),
        table(BLANK, bands, [650, 2600], 1e5, "Plain"),
        table(BLANK, bands, [900, "Suppressed"], 1e5, "Coast"),
        table(BLANK, bands, [2, 7], 2e2, "Isle"),
        *(table(AREAS, ["40-44"], n, 1e4, f"a{at}") for at, n in enumerate(AREA_DEATHS)),
        table("2000-2009", ["40-79"], round(1e5 * national_rate(np.arange(2000, 2010)).sum()), 1e6),
    ]


def follow_up():
    """Tenure is asked up to 87, and makes no difference. The register enters in two waves, and has
    the deaths that the national rates would give."""
    asked = pd.MultiIndex.from_product(
        [range(85, 100), ["a", "b"], [False, True]], names=["age", "tenure", "died"]
    ).to_frame(index=False)
    deaths = (2500 * base_hazard(asked.age)).round()
    asked = asked.assign(
        cohort=ASKED,
        tenure=asked.tenure.where(asked.age <= 87),
        n=np.where(asked.died, deaths, 10_000 - deaths).astype(int),
        years_followed=0.25,
    )
    waves = pd.DataFrame(
        {"date_of_entry": [1990.0, 2010.0], "years_followed": [20, 10], "n": [3000, 1000]}
    )
    waves = waves.assign(cohort=REGISTER, age=40, died=False)
    dead = waves[:1].assign(years_followed=0, died=True, n=round(expected_of_register()))
    return [one.assign(sex="male") for one in (asked, waves, dead)]


def expected_of_register():
    return (
        3000 * national_rate(np.arange(1990, 2010)).sum()
        + 1000 * national_rate(np.arange(2010, 2020)).sum()
    )


def inputs():
    asked, *register = follow_up()
    return {
        "mortality_counts": counts(),
        "follow_up_1": asked,
        "follow_up_2": register,
        "official_life_tables": [
            {"period": year, "sex": "male", "age": "0+", "mx": national_rate(year)}
            for year in range(1990, 2020)
        ],
        "census": f"cohort,census_id,sex,age,n\n{CENSUS},1,male,50,9000\n{CENSUS},2,male,50,1000",
        "deaths": f"cohort,census_id,sex,age_at_census,years_to_death,n\n{CENSUS},2,male,50,2,1000",
        "cohorts": f"cohort,follow_up_years,census_date\n{CENSUS},10,2000-07-01",
    }


@pytest.fixture(scope="module")
def built(folder):
    settings = {"standard_population": "european_2013", "age_ranges": ["85-89"]}
    return build(
        folder,
        "+tag:gaps +life_tables",
        settings | {"compare_by": ["region", "tenure"]},
        **inputs(),
    )


@pytest.fixture(scope="module")
def official(tmp_path_factory):
    settings = {"smr_reference": "official", "open_age": 90, "standard_population": "european_2013"}
    return build(tmp_path_factory.mktemp("official"), "+mortality_rates", settings, **inputs())


def rate(built, cohort, level="all", ages="all"):
    return built.one(f"""
        from mortality_rates where (cohort, level, age_range) = ({cohort}, '{level}', '{ages}')
        and sex = 'male' and (variable = 'all' or level <> 'all')
        and weighting in ('unweighted', 'registered')
    """)


def standardised(top):
    """With the bands from this position on joined."""
    joined = (
        OLDEST.assign(deaths=OLDEST.rate * OLDEST.years).groupby(np.arange(4).clip(max=top)).sum()
    )
    return 1e5 * np.average(joined.deaths / joined.years, weights=joined.weight)


def test_the_european_standard_has_the_finest_bands_that_the_data_allow(built):
    found = [rate(built, *row).standardised_rate for row in ((TO_85,), (TO_90,), (TO_95, "old"))]
    assert found == pytest.approx([standardised(top) for top in (1, 2, 3)])
    young = rate(built, TO_95, "young")
    assert young.standardised_rate == pytest.approx(1e5 * (150 + 180 + 1000 * 0.2) / 5000)
    assert "closed at 90+" in young.note and young.ages == "80+"


@pytest.mark.slow
def test_open_age_closes_the_standard_too(official):
    assert rate(official, TO_95, "old").standardised_rate == pytest.approx(standardised(2))


@pytest.mark.slow
def test_an_official_smr_takes_each_calendar_years_table(official):
    """The census is on 1 July, so its first and last years are halves."""
    assert [rate(official, cohort).smr for cohort in (REGISTER, DECADE)] == pytest.approx(
        [1, 1], rel=1e-3
    )

    def lived(years):
        return np.trapezoid(national_rate(np.arange(2000, 2001 + years)))

    assert rate(official, CENSUS).smr == pytest.approx(
        1000 / (9000 * lived(10) + 1000 * lived(2)), rel=1e-3
    )


def test_a_variable_that_ends_within_a_band_has_the_cohorts_rate_and_an_smr_of_1(built):
    level, total = (rate(built, ASKED, name, "85-89") for name in ("b", "all"))
    assert level.crude_rate < 0.95 * total.crude_rate and level.ages == "85-87"
    assert (level.smr, level.standardised_rate) == pytest.approx((1, total.standardised_rate))
    assert np.isnan(rate(built, ASKED, "b").standardised_rate), "it has no one from 90 on"


@pytest.mark.parametrize("name", GROWTHS)
def test_an_early_open_band_is_corrected_in_each_table(built, name):
    counts, truth = stable_population(1, GROWTHS[name], 75)
    for source in (
        f"life_tables where (period, region) = ({EARLY}, '{name}')",
        f"group_life_tables where (cohort, level, sex) = ({EARLY}, '{name}', 'male')",
    ):
        row = built.one(f"from {source} and age = 75")
        assert row.ex == pytest.approx(truth, rel=0.015) and "open band starts at 75" in row.note
        assert row.ex_high / row.ex == pytest.approx(1.08, abs=0.01)
        assert row.mx == pytest.approx(counts.deaths.iloc[-1] / counts.person_years.iloc[-1])
    assert (1 / row.mx > 1.08 * truth) == (name == "grown")


def test_and_growth_alone_makes_no_gap_in_life_expectancy(built):
    gap = built.one(f"from cause_contributions where (cohort, sex) = ({EARLY}, 'male')")
    assert abs(gap.gap) < 0.15 and gap.gap_low < 0 < gap.gap_high


@pytest.mark.parametrize("open_age", [65, 75, 80])
def test_the_correction_holds_in_real_populations(reference, open_age):
    errors = errors_of(real_tables(reference), open_age)
    assert errors.plain.median() > 0.04 and abs(errors.corrected.median()) < 0.02
    assert errors.is_covered.mean() > 0.93


@given(st.lists(st.tuples(st.integers(0, 500), st.integers(0, 10_000)), min_size=3, max_size=3))
def test_any_counts_give_a_finite_correction_of_the_open_band_alone(cells):
    deaths, years = np.array(cells, float).T
    factors, doubt = correction(
        deaths / np.where(years > 0, years, np.nan), years, np.array([65, 70, 75])
    )
    assert list(factors[:2]) == [1, 1] and 0.7 < factors[2] < 1.9 and 0 < doubt <= 0.3


def test_a_variable_is_tested_by_its_chi_square_and_its_highest_level_is_shrunken(built):
    """Two designs have a variable each. No one area stands out, but together they differ."""
    rows = built(f"""
        from gap_verdicts
        where (cohort, sex, age_range, variable) = ({AREAS}, 'all', 'all', 'region')
    """).set_index("level")
    statistic, p = stats.chisquare(AREA_DEATHS)
    assert rows.p_value["all"] == pytest.approx(2 * 2 * p, rel=0.15) and rows.is_clear["all"]
    lowest, kept = rows.loc["a11"], 1 - (len(AREA_DEATHS) - 1) / statistic
    assert np.log(lowest.shrunken_ratio) / np.log(lowest.rate_ratio) == pytest.approx(
        kept, abs=0.05
    )


def test_a_main_point_names_the_levels_that_are_blank_unreliable_or_worse(built):
    with duckdb.connect() as connection:
        connection.execute(f"attach '{built.path}' as built (read_only)")
        bulletin = Bulletin(Source(Tables(connection, Selection())))
        bulletin.studies = [Study("counts", "registered", (BLANK,))]
        [comparison] = leads.comparisons(bulletin)
        text = of_gap(bulletin, comparison).text
    assert text.startswith("The death rate for Plain was 1.30 times")
    assert "leaves out Coast" in text and "suppressed or absent" in text
    assert "higher for Isle" in text and "figures for Isle are unreliable" in text
