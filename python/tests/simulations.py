"""Data with a known truth."""

import numpy as np
import pandas as pd

from benchmarks.coverage.simulation import Cohort, population


def regional_cells(rng, regions, people):
    """Cells drawn from Richardson's model, with their true `rate`."""
    levels = {
        "region": range(regions),
        "sex": ["female", "male"],
        "middle_age": [32.5, 42.5, 52.5, 62.5, 72.5, 82.5],
        "ethnic_number": [0, 1],
        "income_rank": [1 / 6, 1 / 2, 5 / 6],
    }
    cells = pd.MultiIndex.from_product(levels.values(), names=levels).to_frame(index=False)
    effects = rng.multivariate_normal([0, 0.7], [[0.01, 0.003], [0.003, 0.01]], regions)[
        cells.region
    ]
    log_mean = -5 + 0.085 * (cells.middle_age - 57.5) - 0.4 * (cells.sex == "female")
    log_mean += (
        effects[:, 0] + effects[:, 1] * cells.ethnic_number + 0.6 * (cells.income_rank - 0.5)
    )
    size = rng.lognormal(0, 0.6, regions)[cells.region] * np.where(cells.ethnic_number, 0.15, 1)
    cells["person_years"] = (people * size * np.exp(-(cells.middle_age - 30) / 40)).round()
    cells["rate"] = rng.gamma(60, np.exp(log_mean) / 60)
    return cells.assign(deaths=rng.poisson(cells.rate * cells.person_years))


def counts_by_age(rng, regions, people):
    """Deaths, exposure and true rates by period, region, sex and age."""
    ages = np.arange(5, 90, 5)
    logs = -9 + 0.08 * ages + 0.5 * np.exp(-(((ages - 22) / 8) ** 2)) + np.array([[0], [0.4]])
    logs = (
        logs + 0.1 * rng.standard_t(4, (regions, 1, 1)) + np.array([0, -0.15]).reshape(2, 1, 1, 1)
    )
    rates = np.exp(logs + rng.normal(0, 0.1, logs.shape))
    exposure = people * rng.lognormal(0, 0.7, (regions, 1, 1)) * np.ones(rates.shape)
    return rng.poisson(rates * exposure).astype(float), exposure, rates


def unlinked_nhanes(reference):
    """The real deaths with links removed, most often among the young and minorities."""
    census, deaths = (
        pd.read_csv(reference / "nhanes" / f"{name}.csv", dtype={"census_id": str})
        for name in ("census", "deaths")
    )
    chance = 0.9 - 0.3 * (deaths.ethnicity != "White") - 0.15 * (deaths.age_at_census < 65)
    is_linked = np.random.default_rng(2005).random(len(deaths)) < chance
    return census, deaths.assign(census_id=deaths.census_id.where(is_linked))


class LevelCohort(Cohort):
    def hazards(self, ratios, ages):
        return 0.03 * ratios * np.ones(ages.shape)


def level_hazards(cohort):
    """Hazards of 0.06 and 0.03 at every age, for ten years, with 70% linked at random."""
    cells = population(range(40, 45), income={"high": (0.5, 1), "low": (0.5, 2)})
    return LevelCohort(cells.assign(linked=0.7), years=10).draw(10**8, [cohort], None)
