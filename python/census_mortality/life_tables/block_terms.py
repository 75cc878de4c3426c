"""The terms of a group's death rates within each block, which is a stratum or a cluster.

A block has terms at few ages and of few causes. So the terms are kept as a list, and are laid out
for one group at a time.
"""

from dataclasses import dataclass

import numpy as np

from census_mortality.frames import Arrays


@dataclass
class BlockTerms:
    """Each of `rows` has the positions of its cause, age and block. `deaths` moves that cause's
    rate, `lost` every cause's in proportion to it, and `of_all` the rate of all causes. The squares
    of the blocks' sums are added with `signs`, which the levels of a variable have in common."""

    rows: Arrays
    ages: int
    signs: np.ndarray

    def part(self, ages: slice) -> "BlockTerms":
        if ages.stop - ages.start == self.ages:
            return self
        is_kept = (self.rows["age"] >= ages.start) & (self.rows["age"] < ages.stop)
        rows = {name: values[is_kept] for name, values in self.rows.items()}
        rows["age"] -= ages.start
        return BlockTerms(rows, ages.stop - ages.start, self.signs)

    def by_age(self, name: str) -> np.ndarray:
        """A column's sums, by age and block."""
        blocks = len(self.signs)
        at = self.rows["age"] * blocks + self.rows["block"]
        return np.bincount(at, self.rows[name], self.ages * blocks).reshape(self.ages, blocks)

    def covariance(self) -> np.ndarray:
        """What the blocks add to that of the rates of all causes."""
        terms = self.by_age("of_all")
        return (terms * self.signs) @ terms.T

    def of_figure(self, gradient: np.ndarray) -> np.ndarray:
        """Each block's term of a figure of the rates of all causes."""
        moved = gradient[self.rows["age"]] * self.rows["of_all"]
        return np.bincount(self.rows["block"], moved, len(self.signs))
