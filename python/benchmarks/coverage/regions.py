"""The regional model and its direct estimates. Each replicate is a cohort of one real build."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.coverage.rates import VARIABLES
from benchmarks.coverage.scoring import bias, built, coverage, print_grid
from benchmarks.coverage.simulation import Cohort, population, together
from benchmarks.running import query

STRATA = ["band", "ethnicity", "income"]
INCOME_STEPS = {"high": -0.5, "medium": 0, "low": 0.5}


@dataclass
class Scenario:
    """`spread` is the standard deviation among regions of the log rate, and of both log ratios."""

    ages: range
    years: int
    deaths: int
    spread: float
    regions: int = 16
    replicates: int = 25

    def cohort(self, rng: np.random.Generator) -> Cohort:
        sizes = np.linspace(1, 4, self.regions)
        regions = {f"r{n:02}": (size / sizes.sum(), 1.0) for n, size in enumerate(sizes)}
        variables = {name: VARIABLES[name] for name in ("ethnicity", "income")}
        cells = population(self.ages, region=regions, **variables)
        effects = rng.normal(0, self.spread, (3, self.regions))[:, pd.factorize(cells.region)[0]]
        is_minority = cells.ethnicity == "minority"
        terms = [np.ones(len(cells)), is_minority, cells.income.map(INCOME_STEPS)]
        ratio = cells.ratio * np.exp((effects * terms).sum(axis=0))
        return Cohort(
            cells.assign(ratio=ratio, linked=np.where(is_minority, 0.58, 0.78)), self.years
        )


SCENARIOS = {
    "O": Scenario(range(25, 75), 3, 13_000, 0),
    "P": Scenario(range(25, 75), 3, 13_000, 0.25),
    "Q": Scenario(range(25, 75), 1, 1_300, 0.25),
    "R": Scenario(range(60, 85), 10, 13_000, 0.25),
}


def truth(cohort: Cohort, ages: range) -> pd.DataFrame:
    """Each region's rates, standardised to the pooled person-time by all but the variable shown."""
    cells = cohort.expected()
    cells = cells[cells.attained.isin(ages)].assign(band=cells.attained // 5)
    cells = cells.groupby(["region", *STRATA], as_index=False)[["deaths", "years"]].sum()
    rows = []
    for variable in ("all", "ethnicity", "income"):
        weight = cells.groupby([n for n in STRATA if n != variable]).years.transform("sum")
        parts = 1e5 * cells.deaths / cells.years * weight / cells.years.sum()
        rates = parts.groupby([cells.region, cells.get(variable, cells.region * 0 + "all")]).sum()
        rates = rates.unstack()
        level = rates.columns[0] if variable == "all" else list(VARIABLES[variable])[-1]
        base = (
            1e5 * cells.deaths.sum() / cells.years.sum()
            if variable == "all"
            else rates[next(iter(VARIABLES[variable]))]
        )
        figures = {"standardised_rate": rates[level], "rate_ratio": rates[level] / base}
        rows.append(pd.DataFrame(figures).reset_index().assign(variable=variable, level=level))
    return pd.concat(rows).melt(
        ["region", "variable", "level"], var_name="column", value_name="truth"
    )


def estimates(database: Path, cohorts: dict[int, Cohort], ages: range) -> pd.DataFrame:
    queries = (
        f"select cohort, region, variable, level, method, '{name}' as column, {name} as estimate, "
        f"{name}_low as low, {name}_high as high from regional_inequalities"
        for name in ("standardised_rate", "rate_ratio")
    )
    truths = pd.concat(truth(one, ages).assign(cohort=number) for number, one in cohorts.items())
    rows = truths.merge(query(database, " union all ".join(queries)))
    figure = rows.method + " " + rows["column"] + ", " + rows.variable
    return rows.assign(figure=figure).sort_values("figure")


def score(scenario: Scenario) -> pd.DataFrame:
    """Cohort 1 has a thousand times the deaths, and no noise. Each has regions of its own."""
    rng, ages = np.random.default_rng([scenario.deaths, scenario.years]), scenario.ages
    cohorts = {number: scenario.cohort(rng) for number in range(1, scenario.replicates + 2)}
    drawn = [
        one.draw(one.people_for(scenario.deaths), [number], rng)
        if number > 1
        else one.draw(one.people_for(2e7), [number], None)
        for number, one in cohorts.items()
    ]
    tables = together(drawn)
    tables["deaths"] = tables["deaths"].drop(columns=["region", "income"])
    settings = {"regional_cohorts": list(cohorts), "regional_ages": f"{ages[0]}-{ages[-1]}"}
    with built(tables, "+regional_inequalities", **settings) as database:
        rows = estimates(database, cohorts, ages)
    return coverage(rows[rows.cohort > 1]).assign(bias=bias(rows[rows.cohort == 1].dropna()))


def main() -> None:
    print_grid(SCENARIOS, score)
