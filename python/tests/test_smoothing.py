"""Awkward tables through dbt, with no census and no secret; and what plain dbt leaves behind."""

import shutil

import numpy as np
import pandas as pd
import pytest

from harness import PROJECT, Built, command, in_place, write_inputs

pytestmark = pytest.mark.slow

AGES = np.array([0, 1, *range(10, 100, 10)])
RATES = 2e-4 * np.exp(0.07 * AGES)


def table(group, region="all", ages=AGES, **changes):
    deaths = np.random.default_rng(len(group + region)).poisson(20_000 * RATES[: len(ages)])
    cells = {"age": ages, "deaths": deaths, "person_years": 20_000.0} | changes
    return pd.DataFrame(
        {"period": 2013, "sex": "female", "population_group": group, "region": region, **cells}
    )


@pytest.fixture(scope="module")
def built(folder):
    at_risk = np.where(AGES == 30, 0, 20_000)
    counts = [
        table("one_sex", deaths=np.round(at_risk * RATES) * (AGES != 1), person_years=at_risk),
        table("few_ages", ages=AGES[:3]),
        table("uneven", "north"),
        table("uneven", "south", ages=AGES[:-1]),
        table("no_deaths", deaths=0),
        table("no_top", person_years=np.where(AGES < 60, 20_000, np.nan)),
    ]
    registrations = [
        {
            "period": 2013,
            "sex": "female",
            "age": age + 2 * (age > 0),
            "maori": answer,
            "Sámi d'Alta": "yes" if answer == "no" else "no",
            "n": round(share * 60_000 * rate) + 1,
        }
        for age, rate in zip(AGES, RATES, strict=True)
        for answer, share in (("yes", 0.3), ("no", 0.6), ("", 0.1))
    ]
    groups = ("maori", "asian", "Sámi d'Alta", "Non-Sámi d'Alta")
    populations = [table(group).drop(columns="deaths") for group in groups]
    inputs = write_inputs(
        folder / "inputs",
        mortality_counts=counts,
        death_registrations=registrations,
        populations=populations,
    )
    out = folder / "built.duckdb"
    settings = "{imputations: 2, registration_groups: Sámi d'Alta}"
    return Built(out, command("build", inputs, "--out", out, "--vars", settings))


def test_one_sex_and_period_with_empty_cells(built):
    rates = built("from smoothed_rates where population_group = 'one_sex' order by age")
    assert np.isnan(rates.direct_mx[4]) and rates.direct_mx[1] == 0
    assert rates.mx_low[4] < RATES[4] < rates.mx_high[4]
    assert (rates.mx > 0).all()


def test_no_life_expectancy_is_guessed_where_the_oldest_ages_have_no_rates(built):
    rows = built("from smoothed_life_tables where population_group = 'no_top'")
    assert rows.lx.notna().all() and rows[["ex", "ex_low", "ex_high"]].isna().all(axis=None)
    assert set(rows.note) == {"No rate is known from age 60, so there is no life expectancy"}


def test_imputed_registrations_give_the_groups_rates(built):
    """A third of those who answered are Māori, as are a third of the person-years."""
    oldest = built.one("from smoothed_rates where population_group = 'maori' and age = 90")
    assert oldest.mx == pytest.approx(RATES[-1], rel=0.03)


def test_a_group_of_the_users_own_has_its_rates_and_so_has_its_complement(built):
    """Each has a third of the person-years, and they have 60% and 40% of the deaths."""
    oldest = built("from smoothed_rates where population_group like '%alta' and age = 90")
    expected = {"sámi_d'alta": 1.8 * RATES[-1], "non_sámi_d'alta": 1.2 * RATES[-1]}
    assert dict(zip(oldest.population_group, oldest.mx, strict=True)) == pytest.approx(
        expected, rel=0.03
    )


@pytest.mark.parametrize(
    ("group", "reason"),
    [
        ("few_ages", "at least 4 age bands"),
        ("uneven", "different age bands"),
        ("no_deaths", "no deaths"),
        ("asian", "no registration has a value"),
    ],
)
def test_data_that_the_model_cannot_take_gives_nulls_a_note_and_a_warning(built, group, reason):
    rows = built(f"from smoothed_life_tables where population_group = '{group}'")
    assert rows.ex.isna().all() and rows.note.str.contains(reason).all() and len(rows)
    assert reason in built.log
    assert built.one("select complete from build_info")


def test_outputs_with_no_input_are_empty_tables(built):
    assert built("select cohort, w_raked from cohort_weights").empty
    assert built("select ratio from census_mortality_ratios").empty


def test_without_a_secret_nothing_is_released(built, tmp_path):
    assert (
        built.one("select sum(estimated_size) from duckdb_tables() where schema_name = 'release'")
        == 0
    )
    assert "CENSUS_MORTALITY_SECRET is not set" in built.log
    assert "Set CENSUS_MORTALITY_SECRET" in command(
        "release", built.path, "--out", tmp_path, ok=False
    )


def test_bad_input_leaves_the_outputs_and_other_data_leaves_no_stale_rows(built, tmp_path):
    again = Built(shutil.copy(built.path, tmp_path))
    bad = write_inputs(
        tmp_path / "bad", deaths="cohort,sex,age_at_census,linked\n1991,male,40,maybe"
    )
    log = in_place(again.path, "build", settings={"data_dir": str(bad)}, ok=False)
    assert "deaths.csv, column linked: must be one of: yes, no" in log
    for name in ("smoothed_rates", "build_info"):
        pd.testing.assert_frame_equal(again(f"from {name}"), built(f"from {name}"))

    other = {"data_dir": str(PROJECT / "examples/nzcms_published")}
    in_place(again.path, "build", "--select", "+linkage_rates", settings=other)
    assert again("from smoothed_rates").empty and not again("from linkage_rates").empty
    assert not again.one("select complete from build_info")
    assert "incomplete" in command("release", again.path, "--out", tmp_path, ok=False)
