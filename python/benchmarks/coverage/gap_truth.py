"""The true years of life, gaps and summary measures of a simulated cohort, by year of age."""

import numpy as np
import pandas as pd

from benchmarks.coverage.rate_truth import WHO, true_rates
from benchmarks.coverage.simulation import Cohort, base_hazard

LAST_AGE = 130


def hazards(cohort: Cohort, variable: str) -> pd.DataFrame:
    """By level and age. Past the ages that are followed, the last ratio to the base holds."""
    cells = cohort.expected()
    sums = cells.groupby([variable, "attained"], sort=False)[["deaths", "years"]].sum()
    rates = (sums.deaths / sums.years).unstack().loc[cells[variable].unique()]
    ages = np.arange(rates.columns.min(), LAST_AGE)
    base = pd.Series(base_hazard(ages + 0.5), ages)
    return (rates.drop(columns=rates.columns.max()) / base).ffill(axis=1) * base


def _survival(rates: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The share alive at each age, and the years that each of them has left within these ages."""
    alive = np.exp(rates - rates.cumsum(axis=1))
    lived = alive * -np.expm1(-rates) / rates
    return alive, lived.iloc[:, ::-1].cumsum(axis=1).iloc[:, ::-1] / alive


def true_lives(cohort: Cohort, variable: str, ages: range) -> pd.Series:
    return _survival(hazards(cohort, variable)[list(ages)])[1][ages.start]


def true_contributions(cohort: Cohort, variable: str, level: str, ages: range) -> pd.Series:
    """By age, against the first level: Pollard's integral, at the middle of each year."""
    rates = hazards(cohort, variable)[list(ages)]
    alive, left = (
        (one + one.shift(-1, axis=1).fillna(one * end)) / 2
        for one, end in zip(_survival(rates), (1, 0), strict=True)
    )
    reference = rates.index[0]
    weights = alive.loc[level] * left.loc[reference] + alive.loc[reference] * left.loc[level]
    return (rates.loc[reference] - rates.loc[level]) * weights / 2


def true_years_lost(cohort: Cohort, variable: str, ages: range) -> pd.DataFrame:
    """Short of 75, per 100,000, by level."""
    cells = cohort.expected().query("attained in @ages")
    cells = cells.assign(
        lost=1e5 * cells.deaths * (74.5 - cells.attained).clip(lower=0), band=cells.attained // 5
    )
    sums = cells.groupby([variable, "band"])[["lost", "years"]].sum().unstack()
    standard = WHO[sums["lost"].columns] / WHO[sums["lost"].columns].sum()
    figures = {
        "crude_years_lost": sums["lost"].sum(axis=1) / sums["years"].sum(axis=1),
        "standardised_years_lost": (sums["lost"] / sums["years"]) @ standard,
    }
    return pd.DataFrame(figures)


def true_summaries(cohort: Cohort, variable: str, ages: range) -> pd.DataFrame:
    """By measure and outcome."""
    cells = cohort.expected().query("attained in @ages")
    shares = cells.groupby(variable, sort=False).years.sum() / cells.years.sum()
    ranks = shares.cumsum() - shares / 2
    outcomes = {
        "standardised_rate": (true_rates(cohort, variable, ages).standardised_rate, 1),
        "life_expectancy": (true_lives(cohort, variable, ages), -1),
    }
    found = {}
    for outcome, (of_levels, worse) in outcomes.items():
        values = of_levels[shares.index]
        mean = shares @ values
        aci = worse * 2 * np.cov(values, ranks, aweights=shares, ddof=0)[0, 1]
        found[outcome] = {
            "sii": worse * np.polyfit(ranks, values, 1, w=np.sqrt(shares))[0],
            "aci": aci,
            "rci": aci / mean,
            "bgv": shares @ values**2 - mean**2,
            "theil": 1000 * shares @ (values / mean * np.log(values / mean)),
            "mld": 1000 * (np.log(mean) - shares @ np.log(values)),
            "idis": 100 * (values - mean).abs().mean() / mean,
        }
    return pd.DataFrame(found)
