"""Ratios under the true assumption about a linkage that no weight can mend."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from benchmarks.coverage.rate_truth import true_rates
from benchmarks.coverage.scoring import bias, built, coverage, print_grid, side_by_side
from benchmarks.coverage.simulation import Cohort, population, together

RELATIVE, FALSE = 0.8, 0.1
COUNTED = {"majority": 0.98, "minority": 0.9}
REPLICATES, NOISE_FREE_PEOPLE = 400, 2_000_000_000
# Each case, with the variable and level that it misleads about, and the assumption that is true.
CASES = {
    "the poor are linked less": ("income", "low", "relative_linkage", RELATIVE),
    "records miss an ethnic group": ("ethnicity", "minority", "relative_linkage", RELATIVE),
    "false links": ("income", "low", "false_links", FALSE),
    "undercount": ("ethnicity", "minority", "relative_linkage", 1),
}
NO_GAP = "tipping point of no true gap"


def terms_of(case: str) -> tuple[str, str, str, float]:
    return CASES["the poor are linked less" if case == NO_GAP else case]


class Mislinked(Cohort):
    """Some links name a person of the same age at random."""

    @cached_property
    def _steps(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        ages, dying, years = Cohort(self.cells, self.years)._steps
        of_age = (
            self.cells.age.to_numpy()[:, None] == self.cells.age.to_numpy()
        ) * self.cells.share.to_numpy()
        by_chance = np.tensordot(of_age / of_age.sum(axis=1, keepdims=True), dying, 1)
        return ages, (1 - FALSE) * dying + FALSE * by_chance, years


@dataclass
class Scenario:
    ages: range
    years: int
    deaths: int

    def cohort(self, case: str) -> Cohort:
        cells = population(
            self.ages,
            ethnicity={"majority": (0.75, 1), "minority": (0.25, 2)},
            income={"high": (0.6, 1), "low": (0.4, 1 if case == NO_GAP else 2)},
            recorded={"rightly": (0.7, 1), "as majority": (0.3, 1)},
        )
        variable, level, assumption, value = terms_of(case)
        is_less = (cells[variable] == level) & (assumption == "relative_linkage")
        counted = cells.ethnicity.map(COUNTED) if case == "undercount" else 1
        linked = 0.75 * np.where(is_less, value, 1) * counted
        kind = Mislinked if assumption == "false_links" else Cohort
        return kind(cells.assign(linked=linked), self.years)

    def draw(
        self, case: str, cohorts: range, rng: np.random.Generator | None
    ) -> dict[str, pd.DataFrame]:
        cohort = self.cohort(case)
        people = cohort.people_for(self.deaths) if rng else NOISE_FREE_PEOPLE
        tables = cohort.draw(people, cohorts, rng)
        census, deaths = tables["census"], tables["deaths"]
        if case == "records miss an ethnic group":
            deaths["ethnicity"] = deaths.ethnicity.mask(deaths.recorded != "rightly", "majority")
        missed = 1 - census.ethnicity.map(COUNTED) if case == "undercount" else 0
        everyone = census.groupby(["cohort", "age", "ethnicity", "income", "recorded"]).n.transform(
            "sum"
        )
        is_unlinked = ~census.census_id.isin(deaths.census_id.dropna())
        # Each row's share is rounded at random, so that small cells lose theirs on average.
        gone = np.floor(everyone * missed * is_unlinked + (rng.random(len(census)) if rng else 0.5))
        census = census.assign(n=census.n - gone.astype(int)).query("n > 0")
        shares = COUNTED if case == "undercount" else dict.fromkeys(COUNTED, 1.0)
        rows = [(number, *share) for number in cohorts for share in shares.items()]
        return tables | {
            "census": census.drop(columns="recorded"),
            "deaths": deaths.drop(columns=["recorded", "income"]),
            "census_coverage": pd.DataFrame(rows, columns=["cohort", "ethnicity", "coverage"]),
        }

    def figure(self, case: str, cohorts: range) -> tuple[str, str, str, float]:
        """Its name, its column, the table and rows that hold it, and its truth."""
        variable, level, assumption, value = terms_of(case)
        rows = f"""linkage_sensitivity where cohort between {cohorts[0]} and {cohorts[-1]}
            and (sex, age_range) = ('all', '{self.ages[0]}-{self.ages[-1]}')
            and (level, assumption, value) = ('{level}', '{assumption}', {value})"""
        if case == NO_GAP:
            return case, "tipping_point", rows, RELATIVE
        true = Cohort(self.cohort(case).cells, self.years)
        return case, "rate_ratio", rows, true_rates(true, variable, self.ages).rate_ratio[level]


SCENARIOS = {
    "Young": Scenario(range(25, 55), 3, 1_300),
    "Young, small": Scenario(range(25, 55), 3, 130),
    "Old": Scenario(range(60, 90), 10, 1_300),
}


def score(one: Scenario) -> pd.DataFrame:
    """Each case is a build, whose first cohort is noise-free."""
    rng, exact, replicates = (
        np.random.default_rng(one.deaths),
        range(1, 2),
        range(2, REPLICATES + 2),
    )
    ages = [f"{one.ages[0]}-{one.ages[-1]}"]
    scores = []
    for case in (*CASES, NO_GAP):
        tables = together([one.draw(case, exact, None), one.draw(case, replicates, rng)])
        settings = {"compare_by": [terms_of(case)[0]], "age_ranges": ages}
        with built(tables, "+linkage_sensitivity", **settings) as database:
            found, noise_free = (
                side_by_side(database, [one.figure(case, c)]) for c in (replicates, exact)
            )
        scores.append(coverage(found.fillna({"low": 0})).assign(bias=bias(noise_free)))
    return pd.concat(scores)


def main() -> None:
    print_grid(SCENARIOS, score)
