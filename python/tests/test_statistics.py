"""Raking, regression and the life table routine, as plain functions."""

import duckdb
import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize

from census_mortality.frames import typed_table
from census_mortality.life_tables.open_band import fitted_to
from census_mortality.life_tables.routine import default_ax, life_table
from census_mortality.life_tables.splitting import population_shares
from census_mortality.raking import rake
from census_mortality.regression.glm import fit_glm
from census_mortality.regression.ratios import level_ratios
from census_mortality.regression.signed import fit_signed

SEEDS = st.integers(0, 2**32)


def test_raking_keeps_the_proportions_of_starting_weights():
    factors, unmet = rake(np.array([1, 3]), [np.array([0, 0])], [np.array([8])])
    assert list(np.array([1, 3]) * factors[0][0]) == [2, 6] and not unmet


def test_raking_names_margins_with_no_solution():
    both = [np.array([0, 1])] * 2
    assert rake(np.ones(2), both, [np.array([5, 5]), np.array([8, 2])])[1] == [0, 1]


@given(SEEDS)
def test_raking_meets_any_margins_that_can_be_met(seed):
    rng = np.random.default_rng(seed)
    levels = list(np.indices((3, 4, 2)).reshape(3, -1))
    start, truth = rng.uniform(1, 5, (2, 24))
    targets = [np.bincount(level, truth) for level in levels]
    factors, unmet = rake(start, levels, targets)
    raked = start * np.prod([f[level] for f, level in zip(factors, levels, strict=True)], axis=0)
    assert not unmet
    for level, target in zip(levels, targets, strict=True):
        assert np.bincount(level, raked) == pytest.approx(target)


def test_a_long_column_of_mixed_numbers_becomes_a_table():
    people = pd.Series([1.5, np.int64(3), None] * 3_000, dtype=object)
    table = typed_table(duckdb.connect(), people.to_frame("people"), {"people": "double"})
    assert table.aggregate("sum(people), count(people)").fetchall() == [(13_500, 6_000)]


def ratios(cells, model, weight=1):
    """Each cell is its levels, then its events and non-events."""
    *terms, events, others = map(np.array, zip(*cells, strict=True))
    people = np.concatenate([events, others]).astype(float)
    rows = {
        "unit": np.arange(len(people)),
        "event": np.repeat([1.0, 0.0], len(cells)),
        "time": np.ones(len(people)),
        "weight": people * weight,
        "own": people * weight**2,
        "shared": np.zeros(len(people)),
        "stratum": np.zeros(len(people), int),
    }
    return level_ratios(rows, [np.tile(term, 2) for term in terms], "a", model)


def test_equal_weights_do_not_narrow_a_robust_interval():
    found = ratios([("a", 10, 90), ("b", 20, 80)], "logistic", weight=10)["b"]
    assert found["ratio"] == pytest.approx(2.25)
    assert found["log_variance"] == pytest.approx(1 / 10 + 1 / 90 + 1 / 20 + 1 / 80)


def test_a_ratio_that_runs_to_infinity_only_after_adjustment_spoils_no_other():
    cells = [("a", "x", 5, 95), ("b", "x", 10, 90), ("a", "y", 0, 100), ("c", "y", 7, 93)]
    found = ratios(cells, "poisson")
    assert found["b"]["ratio"] == pytest.approx(2)
    assert "ratio" not in found["c"] and "Not estimable" in found["c"]["note"]


def test_a_level_that_is_wholly_confounded_has_a_note():
    found = ratios([("a", "x", 5, 95), ("b", "y", 10, 90)], "poisson")
    assert "Not estimable" in found["b"]["note"]


@given(SEEDS, st.sampled_from(["poisson", "logistic"]))
def test_cells_are_summed_before_they_are_judged(seed, model):
    """However a group's size is split among its cells, its rate is its events over its size."""
    rng = np.random.default_rng(seed)
    group, events = np.repeat([0, 1], 6), rng.integers(1, 4, 12).astype(float)
    shifts = rng.normal(0, 20, (2, 6))
    sizes = 10 + (shifts - shifts.mean(axis=1, keepdims=True)).ravel()
    fit, was_raised = fit_signed(np.eye(2)[group], events, sizes, events, model)
    assert not was_raised
    assert fit.means == pytest.approx(np.bincount(group, events)[group] / 60)


def test_sizes_that_allow_no_fit_are_raised_to_those_of_their_events():
    events, sizes = np.array([2.0, 3]), np.array([-5.0, 1])
    fit, was_raised = fit_signed(np.ones((2, 1)), events, sizes, np.array([1, 0.5]), "poisson")
    assert was_raised and fit.means == pytest.approx(5 / 2)


@given(st.floats(0.05, 0.15), st.floats(0.02, 0.2), st.integers(75, 99))
def test_an_open_band_gives_back_the_gompertz_curve_that_made_it(slope, hazard, first_age):
    def curve(age):
        return hazard * np.exp(slope * (age - first_age))

    surviving = np.exp(-0.01 * curve(first_age + np.arange(0.005, 150, 0.01)).cumsum())
    ex = 0.01 * (0.5 + surviving.sum())
    found = fitted_to(1 / ex, curve(first_age - 2.5), first_age - 2.5, first_age)
    assert found[: 100 - first_age] == pytest.approx(
        curve(np.arange(first_age, 100) + 0.5), rel=0.03
    )


def test_a_log_binomial_fit_on_its_bound_matches_a_constrained_optimiser():
    design = np.array([[1, 0, 0], [1, 1, 0], [1, 0, 1], [1, 1, 1]], float)
    events, sizes = np.array([60.0, 80, 85, 3]), np.array([100.0, 100, 100, 3])

    def loss(beta):
        logs = design @ beta
        return -events @ logs - (sizes - events)[:3] @ np.log(-np.expm1(logs[:3].clip(max=-1e-9)))

    bound = optimize.LinearConstraint(design, ub=0)
    expected = optimize.minimize(loss, [-1, 0, 0], method="SLSQP", constraints=bound, tol=1e-13).x
    assert fit_glm(design, events, sizes, "log_binomial").coefficients == pytest.approx(
        expected, abs=1e-5
    )


@given(SEEDS)
def test_any_rates_make_a_coherent_life_table(seed):
    rng = np.random.default_rng(seed)
    ages = np.cumsum(rng.integers(1, 11, 12)) - 1
    rates = np.exp(rng.uniform(-10, 0.5, (3, len(ages))))
    table = life_table(rates, ages, default_ax(ages, 0.12))
    assert (np.diff(table["lx"]) <= 0).all() and (table["lx"] >= 0).all()
    assert table["dx"].sum(axis=1) == pytest.approx(100_000)
    assert table["dx"] == pytest.approx(rates * table["years_lived"])
    assert table["ex"][:, 0] == pytest.approx(table["years_lived"].sum(axis=1) / 100_000)
    assert life_table(rates[1], ages, default_ax(ages, 0.12))["ex"] == pytest.approx(table["ex"][1])


def test_a_share_on_few_people_takes_its_five_year_groups_and_absent_ages_the_nearest():
    people = np.array([[10, 10, 1, 10, 9], [10, 10, 99, 10, 31]])
    shares = population_shares(people, np.arange(8))
    assert shares[0, 0] == 0.5
    assert shares[0, 2] == pytest.approx(0.2 / (0.2 + 0.99))
    assert list(shares[0, 4:]) == pytest.approx([9 / 40] * 4)


@pytest.mark.parametrize("model", ["poisson", "logistic"])
@pytest.mark.parametrize("seed", range(5))
def test_a_fit_matches_statsmodels(model, seed):
    rng = np.random.default_rng(seed)
    design = np.column_stack([np.ones(60), rng.normal(size=60), rng.integers(2, size=(60, 3))])
    sizes = rng.uniform(1, 10 ** (1 + seed), 60)
    events = rng.binomial(sizes.astype(int), 0.1) * rng.uniform(1, 2, 60) / 2
    family = sm.families.Poisson() if model == "poisson" else sm.families.Binomial()
    peer = sm.GLM(events / sizes, design, family, var_weights=sizes).fit(scale=1.0, tol=1e-12)
    fit = fit_glm(design, events, sizes, model)
    assert fit.coefficients == pytest.approx(peer.params, abs=1e-8)
    assert fit.inverse_information == pytest.approx(peer.cov_params(), rel=1e-5)
