"""The two Bayesian models against JAGS, and against simulated truths."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from census_mortality.planning.settings import Settings
from census_mortality.smoothing.age_model import AgeModel
from census_mortality.smoothing.imputation import counted_into, members
from census_mortality.smoothing.region_model import RegionModel, regression_terms
from census_mortality.smoothing.sampling import convergence, sample_posterior
from census_mortality.smoothing.smoothed import smoothed_tables
from simulations import counts_by_age, regional_cells

pytestmark = pytest.mark.slow


def log_rates(model, published=lambda records: records):
    posterior = sample_posterior(model, np.random.default_rng(1), 20_000, "test", published)
    assert posterior.rhat_max <= 1.01 and posterior.ess_min >= 400
    return posterior.draws


def regional_log_rates(cells):
    counts = (cells.region.to_numpy(), cells.deaths.to_numpy(), cells.person_years.to_numpy())
    model = RegionModel(*regression_terms(cells, income_varies=False), *counts)
    rng = np.random.default_rng(2)
    return log_rates(model, lambda records: np.log(model.draw_rates(records, rng)))


def assert_agrees_with_jags(draws, jags):
    assert (np.abs(draws.mean(axis=0) - jags.log_rate_mean) <= 0.3 * jags.log_rate_sd).all()
    assert draws.std(axis=0) == pytest.approx(jags.log_rate_sd, rel=0.25)


def assert_recovers(fits):
    """Each fit is its draws, and its cells' deaths, exposure and true rates."""
    low, middle, high = np.hstack(
        [np.exp(np.quantile(f[0], [0.025, 0.5, 0.975], axis=0)) for f in fits]
    )
    deaths, exposure, truth = (np.concatenate([np.ravel(f[at]) for f in fits]) for at in (1, 2, 3))
    assert 0.92 <= ((low <= truth) & (truth <= high)).mean() <= 0.98
    errors = [
        np.sqrt(np.mean((estimate / truth - 1) ** 2)) for estimate in (middle, deaths / exposure)
    ]
    assert errors[0] < errors[1] / 3


def with_first_ages(path):
    cells = pd.read_csv(path, dtype={"age": str})
    return cells.assign(age=cells.age.str.extract(r"(\d+)")[0].astype(int))


def test_new_zealands_regions_agree_with_jags(reference):
    files = (
        reference / "nz_regions" / f"{name}.csv" for name in ("mortality_counts", "jags_posterior")
    )
    cells = pd.merge(*map(with_first_ages, files)).sort_values(["period", "region", "sex", "age"])
    grids = (
        cells[name].to_numpy(float).reshape(2, 16, 2, 19) for name in ("deaths", "person_years")
    )
    assert_agrees_with_jags(log_rates(AgeModel(*grids)), cells)


def test_maori_life_expectancy_is_near_the_published(reference):
    counts = with_first_ages(reference / "nz_maori/mortality_counts.csv").assign(
        region="all", ax=np.nan
    )
    counts = counts.query("period == 2013")
    tables = smoothed_tables(Settings().model_dump(), counts, counts[:0], pd.DataFrame())
    assert tables.converged.all()
    assert list(tables.query("period == 2013 and age == 0 and sex != 'all'").ex) == pytest.approx(
        [77.1, 73.0], abs=0.5
    )


def test_the_national_counts_converge(reference):
    counts = with_first_ages(reference / "nz_national/mortality_counts.csv")
    counts = counts.assign(population_group="all", region="all", ax=np.nan)
    tables = smoothed_tables(Settings().model_dump(), counts, counts[:0], pd.DataFrame())
    assert list(tables.query("period == 2013 and age == 0 and sex != 'all'").ex) == pytest.approx(
        [83.2, 79.5], abs=0.15
    )


def test_the_age_model_recovers_simulated_rates():
    simulated = [counts_by_age(np.random.default_rng(seed), 10, 6_000) for seed in range(3)]
    assert_recovers([(log_rates(AgeModel(*cells[:2])), *cells) for cells in simulated])


def test_the_regional_model_agrees_with_jags():
    """Synthetic cells, and JAGS's posterior for them from benchmarks/peers/jags.R."""
    cells = pd.read_csv(Path(__file__).parent / "data/regional_jags.csv")
    assert_agrees_with_jags(regional_log_rates(cells), cells)


def test_the_regional_model_recovers_simulated_rates():
    simulated = [regional_cells(np.random.default_rng(seed), 12, 4_000) for seed in range(3)]
    assert_recovers([(regional_log_rates(c), c.deaths, c.person_years, c.rate) for c in simulated])


def test_diagnostics_on_chains_of_known_dependence():
    """An autoregression with correlation 0.6 is worth a quarter of its draws."""
    chains = np.random.default_rng(0).standard_normal((4, 20_000, 1))
    for at in range(1, chains.shape[1]):
        chains[:, at] += 0.6 * chains[:, at - 1]
    rhat, ess = convergence(chains)
    assert rhat < 1.002 and ess == pytest.approx(20_000, rel=0.1)
    chains[0] += 1
    assert convergence(chains)[0] > 1.05


def test_imputation_follows_each_regions_share_and_keeps_complements():
    registrations = pd.DataFrame({"region": ["a", "b"], "members": [800, 100]}).assign(
        population_group="maori", period=1, sex="male", age=60, n=2_000, unknown=1_000
    )
    maori, others = (members(registrations, group, 3, seed=1) for group in ("maori", "non_maori"))
    assert len({tuple(one_set.deaths) for one_set in maori}) == 3
    for yes, no in zip(maori, others, strict=True):
        assert list(yes.deaths) == pytest.approx([1_600, 200], abs=60)
        assert list(yes.deaths + no.deaths) == [2_000, 2_000]


def test_unknown_regions_are_shared_out_within_age_and_sex():
    same = {"period": 1, "sex": "male"}
    populations = pd.DataFrame(
        {"region": list("aabb"), "age": [0, 50] * 2, "person_years": [1, 1, 3, 3], **same}
    )
    deaths = pd.DataFrame(
        {
            "region": ["a", "b", "missing", "missing"],
            "age": [60, 70, 80, 10],
            "deaths": [6, 2, 4, 2],
            **same,
        }
    )
    assert list(counted_into(populations, deaths)) == [0.5, 9, 1.5, 3]


@pytest.mark.parametrize(
    ("regions", "settings", "note"),
    [(2, {"max_iterations": 100}, "Did not converge in 100"), (1_000, {}, "the limit is 50,000")],
)
def test_a_fit_past_a_limit_has_no_estimates(regions, settings, note):
    levels = {"period": [1], "region": map(str, range(regions)), "sex": ["male"], "age": range(60)}
    counts = pd.MultiIndex.from_product(levels.values(), names=levels).to_frame(index=False)
    counts = counts.assign(
        population_group="all", deaths=counts.age % 7, person_years=1e3, ax=np.nan
    )
    tables = smoothed_tables(Settings(**settings).model_dump(), counts, counts[:0], pd.DataFrame())
    assert tables.mx.isna().all() and not tables.converged.any() and note in tables.note[0]
