"""Design-based intervals, against R survey and against numerical differentiation."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from designs import SURVEYS

WHOLE = "weighting = 'survey' and sex = 'all' and age_range = 'all' and cause = 'all'"
BANDS = np.arange(60, 85, 5)
WHO = np.array([3720, 2960, 2210, 1520, 910])
INCOMES = ("high", "medium", "low")


def by_band(people):
    """Deaths and years, by person, income and band."""
    start = people.age.to_numpy()[:, None] + 0.5
    end = start + people.years_followed.to_numpy()[:, None]
    years = (np.minimum(end, BANDS + 5) - np.maximum(start, BANDS)).clip(0)
    deaths = people.died.to_numpy()[:, None] * (end >= BANDS) * (end < BANDS + 5)
    is_of = people.income.to_numpy()[:, None] == INCOMES
    return np.stack([is_of[:, :, None] * part[:, None, :] for part in (deaths, years)], axis=1)


def poisson_slopes(deaths, years, design):
    """Newton's method, with a rate for each band."""
    design = np.hstack([np.repeat(design, len(BANDS), 0), np.tile(np.eye(len(BANDS)), (3, 1))])
    fitted = np.linalg.lstsq(design, np.log(deaths.sum() / years.sum()) + np.zeros(len(design)))[0]
    for _ in range(12):
        means = years.ravel() * np.exp(design @ fitted)
        fitted += np.linalg.solve(design.T * means @ design, design.T @ (deaths.ravel() - means))
    return fitted


def figures(totals, shares):
    """The indices take the population's `shares` as given."""
    deaths, years = totals
    rates = 1e5 * (deaths / years) @ WHO / WHO.sum()
    ranks = shares.cumsum() - shares / 2
    return pd.Series(
        {
            "crude_rate": np.log(1e5 * deaths[2].sum() / years[2].sum()),
            "standardised_rate": np.log(rates[2]),
            "rate_ratio": np.log(rates[2] / rates[0]),
            "rate_difference": rates[2] - rates[0],
            "sii": np.polyfit(ranks, rates, 1, w=np.sqrt(shares))[0],
            "rii": poisson_slopes(deaths, years, ranks[:, None])[0],
        }
    )


def linearised(people):
    """Each figure, its standard error, and the degrees of freedom."""
    parts = by_band(people) * people.survey_weight.to_numpy()[:, None, None, None]
    totals = parts.sum(axis=0)
    shares = totals[1].sum(axis=1) / totals[1].sum()
    steps = np.eye(totals.size).reshape(-1, *totals.shape) * totals * 1e-5
    slopes = [
        (figures(totals + step, shares) - figures(totals - step, shares)) / (2 * step.sum())
        for step in steps
    ]
    influences = pd.DataFrame(parts.reshape(len(people), -1)) @ pd.DataFrame(slopes)
    unit = people.get("survey_cluster", people.index)
    clusters = influences.groupby([people.survey_stratum, unit]).sum()
    strata = clusters.groupby(level=0)
    k = strata.transform("size").to_numpy()[:, None]
    centred = clusters - strata.transform("mean") * (k > 1)
    errors = np.sqrt((centred**2 * k / (k - 1).clip(1)).sum())
    return figures(totals, shares), errors, len(clusters) - strata.ngroups


@pytest.mark.parametrize("cohort", SURVEYS)
def test_each_interval_is_that_of_the_design(designs, cohort):
    estimates, errors, freedom = linearised(SURVEYS[cohort])
    chosen = f"cohort = {cohort} and {WHOLE} and variable = 'income'"
    rates = designs.one(f"from mortality_rates where {chosen} and level = 'low'")
    indices = designs(f"from inequality_indices where {chosen}").set_index("method")
    rows = {"sii": indices.loc["linear"], "rii": indices.loc["poisson"]}
    for name in estimates.index:
        found = rows.get(name, rates)[[name, f"{name}_low", f"{name}_high"]].to_numpy(float)
        found = found if name in ("sii", "rate_difference") else np.log(found)
        assert found[0] == pytest.approx(estimates[name], rel=1e-6), name
        reach = stats.t.ppf(0.975, freedom) * errors[name]
        assert (found[2] - found[1]) / 2 == pytest.approx(reach, rel=0.003), name


def test_an_adjusted_ratio_allows_for_the_clusters_that_hold_both_sexes(designs):
    people = SURVEYS[2020]
    parts = by_band(people) * people.survey_weight.to_numpy()[:, None, None, None]
    of_sex = np.stack(
        [parts * (people.sex == sex).to_numpy()[:, None, None, None] for sex in ("female", "male")],
        axis=1,
    )
    totals = of_sex.sum(axis=0)
    shares = totals[:, 1].sum(axis=(1, 2)) / totals[:, 1].sum()

    def log_ratio(sums):
        rates = shares @ ((sums[:, 0] / sums[:, 1]) @ WHO)
        return np.log(rates[2] / rates[0])

    influences = pd.Series(
        [1e6 * (log_ratio(totals + 1e-6 * one) - log_ratio(totals)) for one in of_sex]
    )
    clusters = influences.groupby([people.survey_stratum, people.survey_cluster]).sum()
    k = clusters.groupby(level=0).transform("size")
    centred = clusters - clusters.groupby(level=0).transform("mean") * (k > 1)
    reach = stats.t.ppf(0.975, 10) * np.sqrt((centred**2 * k / (k - 1).clip(1)).sum())
    row = designs.one(f"from adjusted_rates where cohort = 2020 and {WHOLE} and level = 'low'")
    assert np.log(row.rate_ratio) == pytest.approx(log_ratio(totals), rel=1e-6)
    assert np.log(row.rate_ratio_high / row.rate_ratio) == pytest.approx(reach, rel=0.003)


def test_a_level_within_one_cluster_varies_as_independent_deaths_do(designs):
    dead = SURVEYS[2020].query("region == 'isle' and died")
    assert len(dead) > 20, "or the rule for few deaths would apply"
    t = stats.t.ppf(0.975, 10)
    rate = designs.one(f"from mortality_rates where cohort = 2020 and {WHOLE} and level = 'isle'")
    by_band = dead.groupby((dead.age + 0.5 + dead.years_followed) // 5).survey_weight
    error = np.sqrt((by_band.size() * by_band.mean() ** 2).sum()) / dead.survey_weight.sum()
    assert np.log(rate.crude_rate_high / rate.crude_rate) == pytest.approx(t * error, rel=1e-3)
    ratio = designs.one("from regression_ratios where cohort = 2020 and level = 'isle'")
    assert 1 < np.log(ratio.ratio_high / ratio.ratio) / (t / np.sqrt(len(dead))) < 1.5
    assert "within one cluster" in rate.note and "within one cluster" in ratio.note


@pytest.mark.parametrize(
    ("table", "column", "expected"),
    [
        ("mortality_rates", "level", {"isle", "degree", "no_diploma"}),
        ("regression_ratios", "level", {"isle", "degree", "no_diploma"}),
        ("inequality_indices", "variable", {"education"}),
    ],
)
def test_what_is_compared_with_a_level_within_one_cluster_has_its_note(
    designs, table, column, expected
):
    noted = designs(f"from {table} where note like '%one cluster%'")
    assert set(noted.query("cohort == 2020")[column]) == expected
    assert 2021 not in set(noted.cohort)


def test_a_survey_is_also_given_unweighted(designs):
    deaths = designs(
        "select weighting, deaths from mortality_rates where cohort = 2020 and variable = 'all'"
        " and sex = 'all' and age_range = 'all' and cause = 'all'"
    )
    people = SURVEYS[2020]
    expected = {"unweighted": people.died.sum(), "survey": people.died @ people.survey_weight}
    assert deaths.set_index("weighting").deaths.to_dict() == pytest.approx(expected)


def test_nhanes_agrees_with_r_survey(designs, reference):
    expected = pd.read_csv(reference / "field/nhanes_survey/expected.csv")
    t = stats.t.ppf(0.975, 15)
    found = designs(f"""
        select 'crude_rate' as measure, level, crude_rate as ours,
            crude_rate * ln(crude_rate_high / crude_rate) / {t} as our_se
        from mortality_rates where cohort = 2003 and {WHOLE} and variable = 'education'
        union all
        select 'log_rate_ratio', level, ln(ratio), ln(ratio_high / ratio) / {t}
        from regression_ratios where cohort = 2003 and analysis = 'education'
    """)
    both = expected.merge(found, how="left")
    np.testing.assert_allclose(both.ours, both.estimate, rtol=1e-6)
    np.testing.assert_allclose(both.our_se, both.se, rtol=1e-4)


def test_a_release_counts_a_surveys_records_and_not_its_weights(demo):
    rows = demo("""
        select records.deaths as records, exact.deaths as exact, released.deaths as released,
            rounded.deaths as rounded
        from (from mortality_rates where weighting = 'survey') as exact
        join (from release.mortality_rates where weighting = 'survey') as released
            using (cohort, sex, age_range, cause, variable, level)
        join (from release.mortality_rates where weighting = 'unweighted') as rounded
            using (cohort, sex, age_range, cause, variable, level)
        join (from mortality_rates where weighting = 'unweighted') as records
            using (cohort, sex, age_range, cause, variable, level)
    """)
    few, many = rows[rows.records < 4], rows[rows.records >= 6].dropna()
    assert (few.exact > 100).any() and few.released.isna().all()
    implied = many.released / many.exact * many.records
    np.testing.assert_allclose(implied, many.rounded, atol=1.2)
    assert 0.3 < (implied - many.rounded).abs().median() < 0.7, "the mean weight is blurred"


def test_a_surveys_released_indices_keep_their_intervals(demo):
    chosen = f"inequality_indices where {WHOLE} and method = 'poisson'"
    exact, released = (demo.one(f"from {schema}.{chosen}") for schema in ("main", "release"))
    for name in ("sii", "rii"):
        widths = [row[f"{name}_high"] - row[f"{name}_low"] for row in (exact, released)]
        assert widths[0] < widths[1] < 1.2 * widths[0]
