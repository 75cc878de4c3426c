"""Linked cohorts drawn from known hazards. It shares no code and no assumption with the product:
birthdays fall all through the year, and hazards rise with exact age."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

STEP = 0.1
# How far through their year of age people are on census night.
BIRTHDAYS = np.arange(0.1, 1, 0.2)
# Times of death are given as the middle of their half year, so that like rows can be counted.
STEPS_RECORDED = 5
CAUSES = ("ihd", "lung_cancer", "road_crash", "suicide", "diabetes", "copd", "asthma", "other")
NOT_LEVELS = ("share", "ratio", "linked")

Levels = Mapping[str, tuple[float, float]]


def base_hazard(age: np.ndarray) -> np.ndarray:
    return 2e-4 + 2e-5 * np.exp(0.095 * age)


def population(ages: range, **variables: Levels) -> pd.DataFrame:
    """Men by age and by independent variables. Each level has a share and a hazard ratio."""
    surviving = np.exp(-base_hazard(np.arange(ages.stop)).cumsum())[ages.start :]
    cells = pd.DataFrame({"age": ages, "share": surviving / surviving.sum(), "ratio": 1.0})
    for name, levels in variables.items():
        cells = cells.merge(pd.DataFrame({name: list(levels)}), how="cross")
        cells[["share", "ratio"]] *= np.array([levels[level] for level in cells[name]])
    return cells.assign(sex="male", linked=1.0)


@dataclass
class Cohort:
    """`cells` has each kind of person's `share`, hazard `ratio` and chance of being `linked`.

    Ratios fall to 1 between `taper_from` and `taper_to`, if given. Causes are equally likely.
    """

    cells: pd.DataFrame
    years: float
    causes: int = 1
    taper_from: float | None = None
    taper_to: float = 100

    def hazards(self, ratios: np.ndarray, ages: np.ndarray) -> np.ndarray:
        left = np.interp(ages, [self.taper_from, self.taper_to], [1, 0]) if self.taper_from else 1
        return base_hazard(ages) * (1 + (ratios - 1) * left)

    @cached_property
    def _steps(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Age, chance of dying and expected time, by cell, birthday and step of the follow-up."""
        times = (np.arange(round(self.years / STEP)) + 0.5) * STEP
        ages = self.cells.age.to_numpy()[:, None, None] + BIRTHDAYS[:, None] + times
        hazards = self.hazards(self.cells.ratio.to_numpy()[:, None, None], ages)
        alive = np.exp(-STEP * (hazards.cumsum(axis=2) - hazards)) / len(BIRTHDAYS)
        dying = alive * -np.expm1(-STEP * hazards)
        return ages, dying, dying / hazards

    @property
    def risks(self) -> np.ndarray:
        return self._steps[1].sum(axis=(1, 2))

    def people_for(self, deaths: float) -> int:
        return round(deaths / (self.cells.share @ self.risks))

    def expected(self) -> pd.DataFrame:
        """True deaths and person-years for each person in the census, by cell and attained age."""
        ages, dying, years = self._steps
        cell = np.indices(ages.shape)[0].ravel()
        sums = pd.DataFrame({"deaths": dying.ravel(), "years": years.ravel()})
        sums = sums.mul(self.cells.share.to_numpy()[cell], axis=0)
        sums = (
            sums.groupby([cell, ages.ravel().astype(int)]).sum().rename_axis(["cell", "attained"])
        )
        return sums.reset_index("attained").join(self.cells).reset_index(drop=True)

    def draw(
        self, people: int, cohorts: Sequence[int], rng: np.random.Generator | None
    ) -> dict[str, pd.DataFrame]:
        """The inputs of a build. With no generator, every count is its expected value."""

        def split(totals: np.ndarray, shares: np.ndarray) -> np.ndarray:
            if rng is None:
                return (totals[..., None] * shares).round().astype(int)
            return rng.multinomial(totals, shares)

        cells, linked = self.cells, self.cells.linked.to_numpy()[:, None]
        dying = self._steps[1].sum(axis=1).reshape(len(cells), -1, STEPS_RECORDED).sum(axis=2)
        fates = [dying * linked, self.risks[:, None] * (1 - linked)]
        chances = np.repeat(np.hstack(fates) / self.causes, self.causes, axis=1)
        census = split(np.full(len(cohorts), people), cells.share.to_numpy() / cells.share.sum())
        counts = split(census, np.column_stack([chances, 1 - chances.sum(axis=1)]))[..., :-1]

        def rows(cohort: np.ndarray, cell: np.ndarray, n: np.ndarray) -> pd.DataFrame:
            levels = cells.drop(columns=list(NOT_LEVELS)).iloc[cell].reset_index(drop=True)
            return levels.assign(cohort=np.asarray(cohorts)[cohort], n=n)

        cohort, cell, fate = np.nonzero(counts)
        time, cause = np.divmod(fate, self.causes)
        is_linked = time < dying.shape[1]
        deaths = rows(cohort, cell, counts[cohort, cell, fate])
        deaths["census_id"] = pd.Series(deaths.index, dtype="Int64").where(is_linked)
        others = census - counts[..., : -self.causes].sum(axis=2)
        cohort, cell = np.nonzero(others)
        rest = rows(cohort, cell, others[cohort, cell])
        rest["census_id"] = len(deaths) + rest.index
        everyone = pd.concat([deaths[is_linked], rest])
        deaths["years_to_death"] = np.where(is_linked, (time + 0.5) * STEP * STEPS_RECORDED, np.nan)
        if self.causes > 1:
            deaths["cause"] = np.array(CAUSES)[cause]
        return {
            "census": everyone,
            "deaths": deaths.rename(columns={"age": "age_at_census"}),
            "cohorts": pd.DataFrame({"cohort": cohorts, "follow_up_years": self.years}),
        }


def together(drawn: Sequence[Mapping[str, pd.DataFrame]]) -> dict[str, pd.DataFrame]:
    """Several draws, as the inputs of one build."""
    return {name: pd.concat([one[name] for one in drawn]) for name in drawn[0]}


def life_expectancy(hazards: np.ndarray, step: float = STEP) -> np.ndarray:
    """At the start of each step, from the hazard in it. The last holds for ever."""
    alive = np.exp(-step * (hazards.cumsum() - hazards))
    lived = (alive - np.append(alive[1:], 0)) / hazards
    return lived[::-1].cumsum()[::-1] / alive.clip(1e-300)
