"""The true value of each measure of a simulated cohort, from its expected deaths and years."""

import numpy as np
import pandas as pd
import statsmodels.api as sm
import statsmodels.formula.api as smf

from benchmarks.coverage.simulation import Cohort

# The WHO standard's five-year weights, from age 0 to 85 and over.
WHO = np.array(
    [886, 869, 860, 847, 822, 793, 761, 715, 659, 604, 537, 455, 372, 296, 221, 152, 91, 63.5]
)


def true_rates(cohort: Cohort, variable: str, ages: range) -> pd.DataFrame:
    """By level, with a row named all. The levels are in order, with the reference first."""
    deaths, years = _by_level_and_band(cohort, variable, ages)
    standard = WHO[deaths.columns] / WHO[deaths.columns].sum()
    rates = 1e5 * (deaths / years) @ standard
    excess = (deaths - years * (deaths / years).iloc[0]).sum(axis=1) / deaths.sum().sum()
    figures = {
        "crude_rate": 1e5 * deaths.sum(axis=1) / years.sum(axis=1),
        "standardised_rate": rates,
        "rate_ratio": rates / rates.iloc[0],
        "rate_difference": rates - rates.iloc[0],
        "smr": deaths.sum(axis=1) / (years @ (deaths.sum() / years.sum())),
        "attributable_fraction": pd.concat([excess, pd.Series({"all": excess.sum()})]),
    }
    return pd.DataFrame(figures)


def true_indices(cohort: Cohort, variable: str, ages: range) -> pd.DataFrame:
    """By method."""
    deaths, years = _by_level_and_band(cohort, variable, ages)
    shares = years.sum(axis=1) / years.sum().sum()
    ranks = shares.cumsum() - shares / 2
    rates = true_rates(cohort, variable, ages).standardised_rate[ranks.index]
    slope, best = np.polyfit(ranks, rates, 1, w=np.sqrt(shares))

    cells = pd.DataFrame({"deaths": deaths.stack(), "years": years.stack()}).reset_index()
    fit = _fit("deaths ~ 0 + C(band) + rank", cells.assign(rank=cells[variable].map(ranks)))
    at_best = 1e5 * np.average(np.exp(fit.iloc[:-1]), weights=WHO[deaths.columns])
    rii = np.exp(fit["rank"])
    indices = {"linear": (slope, 1 + slope / best), "poisson": (at_best * (rii - 1), rii)}
    return pd.DataFrame(indices, ["sii", "rii"]).T


def true_ratios(cohort: Cohort, model: str, exposure: str, other: str) -> pd.Series:
    """By level, adjusted for the other variable and for age: attained, or else at the census."""
    if model == "poisson":
        cells = cohort.expected().eval("band = attained // 5")
    else:
        cells = cohort.cells.assign(deaths=cohort.risks, band=cohort.cells.age // 5)
    levels = cells[exposure].unique()
    cells["exposure"] = pd.Categorical(cells[exposure], levels)
    fit = _fit(f"deaths ~ exposure + C(band) + {other}", cells)
    return pd.Series([1, *np.exp(fit.filter(like="exposure"))], levels)


def true_class_rii(cohort: Cohort, exposure: str, ratios: pd.Series) -> float:
    """The class paper's: ratios on midpoint ranks, weighted by people squared over deaths."""
    cells = cohort.cells.assign(deaths=cohort.cells.share * cohort.risks)
    sums = cells.groupby(exposure, sort=False)[["share", "deaths"]].sum()
    ranks = sums.share.cumsum() - sums.share / 2
    slope, best = np.polyfit(ranks, ratios, 1, w=sums.share / np.sqrt(sums.deaths))
    return 1 + slope / best


def _by_level_and_band(
    cohort: Cohort, variable: str, ages: range
) -> tuple[pd.DataFrame, pd.DataFrame]:
    cells = cohort.expected()
    cells = cells[cells.attained.isin(ages)].assign(band=(cells.attained // 5).clip(upper=17))
    sums = cells.groupby([variable, "band"])[["deaths", "years"]].sum().unstack()
    sums = sums.loc[cells[variable].unique()]
    return sums["deaths"], sums["years"]


def _fit(formula: str, cells: pd.DataFrame) -> pd.Series:
    """Poisson where the cells have years; otherwise logistic, with deaths as each one's risk."""
    if "years" in cells:
        cells = cells.assign(deaths=cells.deaths / cells.years, share=cells.years)
    family = sm.families.Poisson() if "years" in cells else sm.families.Binomial()
    return smf.glm(formula, cells, family=family, var_weights=1e6 * cells.share).fit().params
