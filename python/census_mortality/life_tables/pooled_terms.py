"""What a group's death rates share within each stratum or cluster: a pool. A pool has terms at few
ages and of few causes, so they are kept as a list, and laid out for one group at a time."""

from dataclasses import dataclass

import numpy as np

from census_mortality.frames import Arrays


@dataclass
class PooledTerms:
    """Each of `rows` has the positions of its cause, age and pool. `deaths` moves that cause's
    rate, `lost` every cause's in proportion to it, and `of_all` the rate of all causes. The squares
    of the pools' sums are added with `signs`, which the levels of a variable have in common."""

    rows: Arrays
    ages: int
    signs: np.ndarray

    def part(self, ages: slice) -> "PooledTerms":
        if ages.stop - ages.start == self.ages:
            return self
        is_kept = (self.rows["age"] >= ages.start) & (self.rows["age"] < ages.stop)
        rows = {name: values[is_kept] for name, values in self.rows.items()}
        rows["age"] -= ages.start
        return PooledTerms(rows, ages.stop - ages.start, self.signs)

    def by_age(self, name: str) -> np.ndarray:
        """A column's sums, by age and pool."""
        pools = len(self.signs)
        at = self.rows["age"] * pools + self.rows["pool"]
        return np.bincount(at, self.rows[name], self.ages * pools).reshape(self.ages, pools)

    def covariance(self) -> np.ndarray:
        """What the pools add to that of the rates of all causes."""
        terms = self.by_age("of_all")
        return (terms * self.signs) @ terms.T

    def of_figure(self, gradient: np.ndarray) -> np.ndarray:
        """Each pool's term of a figure of the rates of all causes."""
        moved = gradient[self.rows["age"]] * self.rows["of_all"]
        return np.bincount(self.rows["pool"], moved, len(self.signs))
