"""Our sampler beside JAGS, on the same data and models."""

import os
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.running import r_script
from census_mortality.smoothing.age_model import AgeModel
from census_mortality.smoothing.region_model import RegionModel, regression_terms
from census_mortality.smoothing.sampling import convergence, sample_posterior

REGIONAL_CELLS = Path(__file__).parents[1] / "tests" / "data" / "regional_jags.csv"


def jags(model: str, cells: pd.DataFrame, iterations: int) -> tuple[np.ndarray, float]:
    """Draws of each cell's log rate by chain, and the seconds of the whole run."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        cells.to_csv(folder / "cells.csv", index=False)
        cost = r_script("jags.R", model, folder, iterations)
        return np.fromfile(folder / "draws.bin").reshape(2, len(cells), -1).mT, cost.seconds


def compare(ours: np.ndarray, theirs: np.ndarray) -> str:
    flat = theirs.reshape(-1, theirs.shape[2])
    gap, spread = np.abs(ours.mean(0) - flat.mean(0)) / flat.std(0), ours.std(0) / flat.std(0)
    return (
        f"means differ by at most {gap.max():.2f} SD, and SDs are {spread.min():.2f} to "
        f"{spread.max():.2f} of those of JAGS, whose lowest ESS is {convergence(theirs)[1]:.0f}"
    )


def fit_ages(deaths: np.ndarray, exposure: np.ndarray, seed: int) -> tuple[float, float]:
    began = time.perf_counter()
    posterior = sample_posterior(
        AgeModel(deaths, exposure), np.random.default_rng(seed), 20_000, "ages"
    )
    seconds = time.perf_counter() - began
    print(f"  ours: {seconds:.1f} s, R-hat {posterior.rhat_max:.3f}, ESS {posterior.ess_min:.0f}")
    return posterior.ess_min, seconds


def regions_of_new_zealand(reference: Path) -> None:
    cells = pd.read_csv(reference / "nz_regions" / "mortality_counts.csv")
    cells["age"] = cells.age.str.extract(r"(\d+)")[0].astype(int)
    key = ["period", "region", "sex", "age"]
    cells = cells.assign(**{c: pd.factorize(cells[c], sort=True)[0] + 1 for c in key}).sort_values(
        key
    )
    deaths, exposure = (
        cells[c].to_numpy(float).reshape(cells[key].max()) for c in ("deaths", "person_years")
    )
    print(f"Statistics New Zealand's model, {len(cells)} cells")
    ours = [
        ess / seconds for ess, seconds in (fit_ages(deaths, exposure, seed) for seed in range(3))
    ]
    draws, seconds = jags("ages", cells, 10_000)
    theirs = convergence(draws)[1] / seconds
    print(f"  JAGS, a chain on each core: {seconds:.0f} s, ESS {theirs * seconds:.0f}")
    print(f"  lowest ESS a second: {np.median(ours):.0f} against {theirs:.2f}", end=", ")
    print(f"{np.median(ours) / theirs:.0f} times")


def small_areas() -> None:
    rng = np.random.default_rng(66)
    ages = np.array([0, 1, *range(5, 95, 5)])
    people = rng.lognormal(10.4, 1.0, 66)[:, None, None] * np.exp(-((ages / 75) ** 4)) / 30
    exposure = 3 * people * np.diff(ages, append=95) / 5 * np.ones((2, 1, 2, 1))
    by_age = 4e-5 * np.exp(0.09 * ages) + 1e-4 + 4e-3 * (ages == 0)
    logs = 0.1 * rng.standard_t(4, (66, 1, 1)) + [[0], [0.4]] + rng.normal(0, 0.08, exposure.shape)
    print("66 synthetic areas x 20 ages x 2 sexes x 2 periods")
    fit_ages(rng.poisson(exposure * by_age * np.exp(logs)).astype(float), exposure, 0)


def regional_model() -> None:
    cells = pd.read_csv(REGIONAL_CELLS)
    shared, varying = regression_terms(cells, income_varies=False)
    model = RegionModel(
        shared,
        varying,
        cells.region.to_numpy(),
        cells.deaths.to_numpy(),
        cells.person_years.to_numpy(),
    )
    rng = np.random.default_rng(0)
    posterior = sample_posterior(
        model, rng, 20_000, "regions", lambda r: np.log(model.draw_rates(r, rng))
    )
    assert posterior.draws is not None
    draws, _ = jags("regions", cells, 60_000)
    print(f"Richardson's model, {len(cells)} synthetic cells: {compare(posterior.draws, draws)}")


def main() -> None:
    if reference := os.environ.get("REFERENCE_DATA"):
        regions_of_new_zealand(Path(reference))
    else:
        print("REFERENCE_DATA is unset, so the race on New Zealand's regions is skipped")
    small_areas()
    regional_model()
