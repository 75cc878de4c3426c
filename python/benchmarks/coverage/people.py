"""Cohorts that people leave, drawn person by person with exact birthdays and times."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from benchmarks.coverage.simulation import NOT_LEVELS, STEP, Cohort, base_hazard

FINE_AGES = np.arange(0, 130, 0.01)
CUMULATIVE_HAZARD = np.append(0, (0.01 * base_hazard(FINE_AGES + 0.005)).cumsum()[:-1])


@dataclass
class Leaving(Cohort):
    """Low incomes leave at the rate `leaving`, and others at a third of it."""

    leaving: float = 0

    @property
    def _exit_rates(self) -> np.ndarray:
        return self.leaving * np.where(self.cells.income == "low", 1, 1 / 3)

    @cached_property
    def _steps(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        ages, dying, years = Cohort(self.cells, self.years)._steps
        times = (np.arange(ages.shape[2]) + 0.5) * STEP
        staying = np.exp(-self._exit_rates[:, None, None] * times)
        return ages, dying * staying, years * staying

    def people(self, chances: np.ndarray, size: int, rng: np.random.Generator) -> pd.DataFrame:
        """`chances` are in proportion to each cell's chance of being drawn."""
        cell = rng.choice(len(chances), size, p=chances / chances.sum())
        drawn = self.cells.iloc[cell]
        age = drawn.age.to_numpy() + rng.random(size)
        reached = np.interp(age, FINE_AGES, CUMULATIVE_HAZARD) + rng.exponential(1 / drawn.ratio)
        dying = np.interp(reached, CUMULATIVE_HAZARD, FINE_AGES) - age
        leaving = np.minimum(rng.exponential(1 / self._exit_rates[cell]), self.years)
        return drawn.drop(columns=list(NOT_LEVELS)).assign(
            cell=cell,
            exact_age=age,
            years_open=leaving,
            years=np.minimum(dying, leaving),
            died=dying < leaving,
            is_linked=rng.random(size) < drawn.linked,
        )
