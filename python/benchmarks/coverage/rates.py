"""Rates, indices, regressions and bias analyses. Each replicate is a cohort of one real build."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from benchmarks.coverage.rate_truth import true_class_rii, true_indices, true_rates, true_ratios
from benchmarks.coverage.scoring import bias, built, coverage, print_grid, side_by_side
from benchmarks.coverage.simulation import Cohort, Levels, population, together

YOUNG, OLD = range(25, 55), range(60, 90)
# Ethnicity is in the linkage strata. Income and area are not, and the small area has few deaths.
VARIABLES: dict[str, Levels] = {
    "ethnicity": {"majority": (0.75, 1), "minority": (0.25, 2)},
    "income": {"high": (0.35, 1), "medium": (0.35, 1.4), "low": (0.3, 1.8)},
    "area": {"large": (0.97, 1), "small": (0.03, 1)},
}
COMPARED = {"stratum": ("ethnicity", "minority"), "census": ("income", "low")}
# The chance of a link in the majority and in the minority, for each overall percentage.
LINKAGE = {50: (0.56, 0.4), 70: (0.78, 0.58), 100: (1, 1)}
REGRESSIONS = pd.DataFrame(
    [
        ("stratum", "poisson", "ethnicity", "attained_age_group income"),
        ("census", "poisson", "income", "attained_age_group ethnicity"),
        ("census odds", "logistic", "income", "age_group ethnicity"),
    ],
    columns=["analysis", "model", "exposure", "adjust_for"],
)
SELECT = "+tag:rates +tag:bias"
NOISE_FREE_PEOPLE = 2_000_000_000


@dataclass
class Scenario:
    ages: range
    years: int
    deaths: int
    linked: int
    replicates: int = 1_000
    causes: int = 1
    settings: dict[str, Any] = field(default_factory=dict)

    def cohort(self) -> Cohort:
        cells = population(self.ages, **VARIABLES)
        linked = np.where(cells.ethnicity == "majority", *LINKAGE[self.linked])
        return Cohort(cells.assign(linked=linked), self.years, self.causes)


SCENARIOS = {
    "A": Scenario(YOUNG, 1, 13_000, 50),
    "B": Scenario(YOUNG, 3, 130, 50),
    "C": Scenario(YOUNG, 10, 1_300, 70, causes=2),
    "D": Scenario(OLD, 1, 130, 70),
    "E": Scenario(OLD, 3, 1_300, 100, settings={"rate_interval": "dobson"}),
    "F": Scenario(OLD, 10, 130, 70),
    "G": Scenario(OLD, 10, 1_300, 50, causes=2),
    "H": Scenario(OLD, 10, 13_000, 70, replicates=600),
}
SETTINGS = {"compare_by": list(VARIABLES), "age_ranges": ["25-54", "60-89"]}


def is_miscoded(rows: pd.DataFrame) -> pd.Series:
    """Death records put the minority's low incomes as medium, so miscoding goes with linkage."""
    return (rows.ethnicity == "minority") & (rows.income == "low")


def inputs_of(drawn: list[dict[str, pd.DataFrame]]) -> dict[str, pd.DataFrame]:
    tables = together(drawn)
    deaths = tables["deaths"].drop(columns="area")
    levels = {"variable": "ethnicity", "level": list(VARIABLES["ethnicity"]), "rank": [1, 2]}
    return tables | {
        "deaths": deaths.assign(income=deaths.income.mask(is_miscoded(deaths), "medium")),
        "levels": pd.DataFrame(levels).assign(ordered="yes"),
        "regressions": REGRESSIONS,
    }


def figures(scenario: Scenario, weighting: str) -> Iterator[tuple[str, str, str, float]]:
    """Each figure's name, its column, the table and rows that hold it, and its truth."""
    cohort, ages = scenario.cohort(), scenario.ages
    chosen = f"weighting = '{weighting}' and sex = 'all' and age_range = '{ages[0]}-{ages[-1]}'"
    rates, indices = (
        f"{table} where {chosen} and cause = 'all'"
        for table in ("mortality_rates", "inequality_indices")
    )
    for kind, (variable, level) in (COMPARED | {"small": ("area", "small")}).items():
        truth = true_rates(cohort, variable, ages)
        for column, value in truth.loc[level].items():
            yield f"{column}, {kind}", str(column), f"{rates} and level = '{level}'", value
        if kind == "small":
            continue
        total = f"{rates} and variable = '{variable}' and level = 'all'"
        fraction = truth.attributable_fraction["all"]
        yield f"population fraction, {kind}", "attributable_fraction", total, fraction
        if scenario.causes > 1:
            of_cause = f"mortality_rates where {chosen} and cause = 'cancer' and level = '{level}'"
            rate = truth.standardised_rate[level] / scenario.causes
            yield f"rate of a cause, {kind}", "standardised_rate", of_cause, rate
        for (method, column), value in true_indices(cohort, variable, ages).stack().items():
            rows = f"{indices} and variable = '{variable}' and method = '{method}'"
            yield f"{method} {column}, {kind}", column, rows, value

    for row in REGRESSIONS.itertuples():
        ratios = true_ratios(cohort, row.model, row.exposure, row.adjust_for.split()[1])
        rows = f"where analysis = '{row.analysis}' and level = '{ratios.index[-1]}'"
        adjusted = f"bias_adjusted_ratios {rows} and adjustment ="
        yield f"regression, {row.analysis}", "ratio", f"regression_ratios {rows}", ratios.iloc[-1]
        if row.model == "logistic":
            rii = true_class_rii(cohort, row.exposure, ratios)
            yield "bias rii, census", "rii", f"{adjusted} 'weighted'", rii
        elif row.analysis == "stratum":
            majority, minority = LINKAGE[scenario.linked]
            yield "linkage adjustment", "ratio", f"{adjusted} 'linkage'", ratios.iloc[-1]
            if minority < 1:
                linkage = f"linkage_risk_ratios {rows}"
                yield "risk ratio of linkage", "ratio", linkage, minority / majority

    cells = cohort.cells
    deaths = (cells.share * cohort.risks)[cells.income == "low"]
    coded = "census_mortality_ratios where level = 'low'"
    yield (
        "weighted_ratio",
        "weighted_ratio",
        coded,
        deaths.sum() / deaths[~is_miscoded(cells)].sum(),
    )


def estimates(
    database: Path, scenario: Scenario, cohorts: str, weighting: str = "w_age_eth"
) -> pd.DataFrame:
    """Every figure of the cohorts that meet a condition, beside its truth."""
    listed = figures(scenario, weighting)
    return side_by_side(
        database,
        ((name, column, f"{rows} and {cohorts}", true) for name, column, rows, true in listed),
    )


def score(scenario: Scenario) -> pd.DataFrame:
    """Cohort 1 is noise-free."""
    cohort, rng = scenario.cohort(), np.random.default_rng([scenario.deaths, scenario.years])
    replicates = range(2, scenario.replicates + 2)
    drawn = [
        cohort.draw(NOISE_FREE_PEOPLE, [1], None),
        cohort.draw(cohort.people_for(scenario.deaths), replicates, rng),
    ]
    with built(inputs_of(drawn), SELECT, **SETTINGS, **scenario.settings) as database:
        exact = estimates(database, scenario, "cohort = 1").query("abs(truth) > 1e-9")
        return coverage(estimates(database, scenario, "cohort > 1")).assign(bias=bias(exact))


def main() -> None:
    print_grid(SCENARIOS, score)
