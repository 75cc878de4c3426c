"""Life tables through dbt. Each case is a population group or a period of one build."""

import duckdb
import numpy as np
import pandas as pd
import pytest

from benchmarks.coverage.counts import stationary
from census_mortality.demo.figures import published
from census_mortality.life_tables.populations import official_table
from harness import build, in_place

AGES = np.arange(101)
SIMULATED = 1950
BASE_HAZARD = 3e-4 + 3e-5 * np.exp(0.095 * AGES)
TRUE_RATIO = 1 + 1.2 * ((100 - AGES) / 20).clip(0, 1)
MINORITY_SHARE = 0.25
EXACT = stationary(ratio=1, deaths=1e8).eval("deaths = mx * person_years").round({"deaths": 0})


def counts(group, ages, deaths, person_years, **more):
    cells = {"age": ages, "deaths": deaths, "person_years": person_years}
    return pd.DataFrame({"period": 2000, "sex": "male", "population_group": group, **cells, **more})


def peer(reference, name):
    return (
        pd.read_csv(reference / "peers" / name / f"{part}.csv") for part in ("input", "expected")
    )


def true_life_expectancy(hazards):
    """With the hazard level within each year, which needs no life table's conventions."""
    surviving = np.exp(-np.cumsum(np.append(0, hazards[:-1])))
    lived = surviving / hazards * np.append(-np.expm1(-hazards[:-1]), 1)
    return lived.sum()


def simulated_cohort():
    """Half a year of follow-up, with a third of the minority's deaths unlinked."""
    rng = np.random.default_rng(SIMULATED)
    census, deaths = [], []
    for group, share, ratio, linkage in (
        ("majority", 0.75, 1, 0.9),
        ("minority", 0.25, TRUE_RATIO, 0.66),
    ):
        people = round(40_000 * share)
        died = rng.binomial(people, -np.expm1(-0.5 * BASE_HAZARD * ratio))[:80]
        linked = rng.binomial(died, linkage)
        same = pd.DataFrame(
            {"cohort": SIMULATED, "sex": "male", "ethnicity": group, "age": AGES[:80]}
        )
        ids = group + same.age.astype(str)
        census += [
            same.assign(census_id=ids, n=linked),
            same.assign(census_id="s" + ids, n=people - linked),
        ]
        deaths += [same.assign(census_id=ids, n=linked), same.assign(n=died - linked)]
    deaths = pd.concat(deaths).query("n > 0").rename(columns={"age": "age_at_census"})
    return pd.concat(census).query("n > 0"), deaths.assign(years_to_death=0.25)


@pytest.fixture(scope="module")
def built(folder, optional_reference):
    tables = [
        counts("from_25", ["25-44", "45-64", "65+"], [10, 50, 400], 10_000),
        counts("exact", EXACT.age, EXACT.deaths, EXACT.person_years),
        counts("deadly", [80, 85, 90], [100, 600, 500], 1_000),
        counts("no_open_deaths", [0, 50, 90], [10, 20, 0], 1_000),
        counts("extinct", [97, 98, "99+"], [30, 20, 10], 90),
    ]
    mixed = BASE_HAZARD * (1 + MINORITY_SHARE * (TRUE_RATIO - 1))
    official = [
        published("official_life_tables").query("period == 2006 and population_group == 'all'"),
        pd.DataFrame({"period": SIMULATED, "sex": "male", "age": AGES, "mx": mixed}),
    ]
    optional = {}
    if reference := optional_reference:
        tables.append(
            pd.read_csv(reference / "nz_national/mortality_counts.csv").assign(
                population_group="nz"
            )
        )
        rows, _ = peer(reference, "preston_austria_1992_males")
        tables.append(
            counts("preston", rows.age_start, rows.deaths, rows.person_years, ax=rows.nax)
        )
        rows, _ = peer(reference, "phe_life_expectancy")
        tables.append(counts("phe", rows.age_start, rows.deaths, rows.person_years))
        optional["subpopulation_ratios"] = pd.read_csv(
            reference / "nz_maori/subpopulation_ratios.csv"
        )
    census, deaths = simulated_cohort()
    return build(
        folder,
        "+tag:life_tables",
        {"a0": 0.1},
        mortality_counts=tables,
        official_life_tables=official,
        annual_counts="""year,population_group,sex,age,deaths,population
            2009,annual,male,0-49,1,
            2010,annual,male,0-49,2,1000
            2011,annual,male,0-49,3,
            2009,annual,male,50+,10,
            2010,annual,male,50+,20,500
            2011,annual,male,50+,30,""",
        oldest_deaths="""year,population_group,sex,age,deaths
            2000,extinct,male,98,7
            2000,extinct,male,99,3
            2000,extinct,male,100,1
            2001,extinct,male,99,4
            2001,extinct,male,100,2
            2002,extinct,male,100,1""",
        census=census,
        deaths=deaths,
        cohorts=[{"cohort": SIMULATED, "follow_up_years": 0.5}],
        **optional,
    )


def table(built, group):
    return built(
        f"from life_tables where source = 'counts' and population_group = '{group}' order by age"
    )


def test_any_first_age_and_top_band(built):
    assert table(built, "from_25").ex[0] == pytest.approx(60.6436, abs=5e-5)


def test_noise_free_counts_give_their_life_expectancies(built):
    assert table(built, "exact").ex.to_numpy() == pytest.approx(EXACT.ex, rel=0.01)


def test_a_very_high_rate_leaves_no_negative_survivors(built):
    deadly = table(built, "deadly")
    assert (deadly.qx[1], deadly.lx[2]) == (1, 0)
    assert deadly.ex[1] == pytest.approx(1 / 0.6)


def test_no_deaths_in_the_open_band_gives_nulls_and_a_note(built):
    rows = table(built, "no_open_deaths")
    assert rows.ex.isna().all() and rows.note.str.contains("No deaths in the open band").all()


def test_annual_counts_pool_three_years_over_three_times_the_middle_population(built):
    assert list(table(built, "annual").mx) == pytest.approx([6 / 3_000, 60 / 1_500])


def test_extinct_generations_replace_the_oldest_populations(built):
    """Of those aged 98 in 2000, 7 + 4 + 1 died later; of those aged 99 or more, 3 + 1 + 2."""
    assert list(table(built, "extinct").mx) == pytest.approx([30 / 90, 20 / (3 * 12), 10 / (3 * 6)])


def test_preston(built, reference):
    _, expected = peer(reference, "preston_austria_1992_males")
    found = table(built, "preston")
    assert found.ex.to_numpy() == pytest.approx(expected.ex, abs=0.001)
    assert found[["lx", "dx"]].to_numpy() == pytest.approx(
        expected[["lx", "ndx"]].to_numpy(), abs=1
    )


def test_phe_life_expectancy_and_its_interval(built, reference):
    _, expected = peer(reference, "phe_life_expectancy")
    found = table(built, "phe")[["ex", "ex_low", "ex_high"]]
    assert found.to_numpy() == pytest.approx(expected.iloc[:, 1:].to_numpy(), abs=1e-7)


def test_national_counts_give_the_published_life_expectancies(built, reference):
    found = table(built, "nz").query("age == 0 and sex != 'all'").sort_values(["period", "sex"]).ex
    assert list(found) == pytest.approx([81.1, 76.3, 82.2, 78.0, 83.2, 79.5, 83.5, 80.0], abs=0.15)


def test_supplied_ratios_give_the_official_ethnic_life_expectancies(built, reference):
    found = built(
        "select ex from subpopulation_life_tables where period = 2006 and age = 0 "
        "order by level, sex"
    ).ex
    assert list(found) == pytest.approx([75.1, 70.4, 83.0, 79.0], abs=0.15)


@pytest.mark.parametrize(("level", "ratio"), [("majority", 1), ("minority", TRUE_RATIO)])
def test_known_hazards_are_recovered_within_the_interval(built, level, ratio):
    row = built.one(
        f"from subpopulation_life_tables where (period, level, age) = ({SIMULATED}, '{level}', 0)"
    )
    assert row.ex_low < true_life_expectancy(BASE_HAZARD * ratio) < row.ex_high
    assert row.ex_high - row.ex_low < 1.5


def test_expected_survival_is_that_of_the_table(built):
    prob = (
        "select prob from expected_survival "
        "where (source, sex, year, age) = ('official', 'female', 2006, 70)"
    )
    qx = (
        published("official_life_tables")
        .query("period == 2006 and population_group == 'all' and sex == 'female' and age == 70")
        .qx
    )
    assert built.one(prob) == pytest.approx(1 - qx.item())


def test_a_table_that_stops_short_is_carried_on_from_its_last_rate():
    """New Zealand's of 2006, cut at 90, against its own later ages."""
    whole = published("official_life_tables").query(
        "period == 2006 and population_group == 'all' and sex == 'female' and age < 100"
    )
    cut = whole.query("age <= 90").assign(age_to=np.nan, mx=np.nan, ax=np.nan)
    surviving = np.exp(-np.array(official_table(cut, 0.1).open_hazards.iloc[-1][:10]))
    assert surviving[0] == pytest.approx(1 - cut.qx.iloc[-1])
    assert surviving == pytest.approx(1 - whole.qx.to_numpy()[90:], abs=0.04)


@pytest.mark.filterwarnings("ignore:invalid value")
def test_a_last_age_that_no_one_lives_in_is_extended_from_the_one_before():
    rows = pd.DataFrame(
        {"age": [80, 81], "qx": [0.1, 1], "ax": [0.5, 0], "mx": np.nan, "age_to": np.nan}
    )
    assert official_table(rows, 0.1).open_hazards.iloc[-1][0] == pytest.approx(
        -np.log(0.9) * np.exp(0.1)
    )


def test_arriaga(built, reference, folder):
    """The case gives rounded lx and ex, which are put in the place of a table's own."""
    rows, expected = peer(reference, "arriaga_us_females_1935_1995")
    with duckdb.connect(built.path) as connection:
        for year in (1935, 1995):
            connection.register("given", rows)
            connection.execute(f"""
                insert into life_tables by name
                select 'counts' as source, {year} as period, 'us' as population_group,
                'all' as region,
                    'female' as sex, age_start as age, lx_{year} as lx, ex_{year} as ex from given
            """)
    settings = {"data_dir": str(folder / "inputs"), "a0": 0.1}
    in_place(built.path, "run", "--select", "life_expectancy_gaps", settings=settings)
    found = built("select contribution from life_expectancy_gaps where level = 'us' order by age")
    assert found.contribution.to_numpy() == pytest.approx(expected.total_effect, abs=1e-7)
