"""What the linked deaths of the regional model add to its variances."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import sparse

from census_mortality.regression.episodes import episodes


@dataclass
class Links:
    """`deaths` are rows of int_smoothing__regional_deaths. `dying` and `lost_years` are by death
    and cell."""

    deaths: pd.DataFrame
    dying: sparse.csr_array
    lost_years: sparse.csr_array

    @classmethod
    def of(cls, deaths: pd.DataFrame, grid: pd.MultiIndex, last_age: int) -> "Links":
        """`grid` lists the cells, each by the first age of its five-year group."""
        key = deaths[list(grid.names)]
        died_at = deaths.exact_age.to_numpy(float)
        end = (died_at + deaths.years_lost.to_numpy(float)).clip(max=last_age + 1)
        death, band, years = episodes(died_at, end, 5)
        later = key.iloc[death].assign(age=np.maximum(5 * band.clip(max=20), key.age.iloc[death]))

        def by_cell(rows: pd.DataFrame, death: np.ndarray, values: np.ndarray) -> sparse.csr_array:
            cell = grid.get_indexer(pd.MultiIndex.from_frame(rows))
            at = cell >= 0
            return sparse.csr_array((values[at], (death[at], cell[at])), (len(key), len(grid)))

        each = np.arange(len(key))
        return cls(deaths, by_cell(key, each, np.ones(len(key))), by_cell(later, death, years))

    def variances(self, rates: np.ndarray) -> Callable[[sparse.csr_array], np.ndarray]:
        """The formula of models/cells/death_cells.sql, as a function of how far a death in
        each cell moves each figure. A lost year counts as the deaths that `rates` expect in it."""
        weight, own, shared = (self.deaths[n].to_numpy(float) for n in ("deaths", "own", "shared"))
        moves = self.dying + self.lost_years @ sparse.diags_array(rates)
        covariance = sparse.diags_array(np.minimum(own, weight) @ self.dying)
        covariance += moves.T @ sparse.diags_array((own - weight).clip(0)) @ moves
        stratum, strata = pd.factorize(self.deaths.stratum)
        in_strata = sparse.csr_array(
            (shared, (stratum, np.arange(len(own)))), (len(strata), len(own))
        )
        fixed = in_strata @ moves
        return lambda on: (on @ covariance * on).sum(axis=1) - ((fixed @ on.T) ** 2).sum(axis=0)

    def own_terms(self, rates: np.ndarray) -> np.ndarray:
        """Each cell's variance, with all the lost years of its deaths counted against it."""
        weight, own = (self.deaths[name].to_numpy(float) for name in ("deaths", "own"))
        return (
            own + (own - weight).clip(0) * ((1 + self.lost_years @ rates) ** 2 - 1)
        ) @ self.dying
