"""Carter, Blakely and Soeberg's Poisson model of each group's rate ratio by age and year."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import pandas as pd

from census_mortality.regression.glm import (
    NotEstimableError,
    fit_glm,
    independent_columns,
    sandwich,
)

KNOTS = (15, 24, 45, 60)
CENTRE_AGE = 60
TAPER_FROM, TAPER_TO = 80, 100
# The paper carried its ratios from 77 to 80. Past as many years, they are held level.
YEARS_EXTRAPOLATED = 3
# A term rests on at least this many linked deaths on each side, or it drops out.
FEWEST_DEATHS = 5
WITHOUT_INTERACTION = {"ethnicity", "income"}


@dataclass(frozen=True)
class Term:
    """A product of levels (variable, level) and of functions of age and of year."""

    levels: tuple[tuple[str, str], ...] = ()
    knot: int | None = None
    by_age: bool = False
    year_power: int = 0

    def column(self, cells: pd.DataFrame, centre_year: float) -> np.ndarray:
        values = ((cells.cohort.to_numpy() - centre_year) / 10) ** self.year_power
        age = cells.age.to_numpy()
        if self.by_age:
            values = (
                values * (age - CENTRE_AGE if self.knot is None else (age - self.knot).clip(0)) / 10
            )
        for variable, level in self.levels:
            values = values * (cells[variable] == level).to_numpy()
        return values


@dataclass
class RatioModel:
    """The group terms of a fit. Row 0 of `coefficients` is the estimate, and the rest are draws."""

    terms: list[Term]
    coefficients: np.ndarray
    centre_year: float
    ages: tuple[int, int]
    # For each variable and level, its linked deaths or the reference's, whichever are fewer.
    linked_deaths: dict[str, pd.Series]

    def fewest_deaths(self, group: pd.Series) -> float:
        return min(self.linked_deaths[str(name)].get(level, 0) for name, level in group.items())

    def ratios(self, groups: pd.DataFrame, cohort: int, ages: np.ndarray) -> np.ndarray:
        """Rate ratios to the reference, by draw, group and age."""
        held = ages.clip(self.ages[0], min(self.ages[1] + YEARS_EXTRAPOLATED, TAPER_FROM))
        grid = groups.merge(pd.DataFrame({"age": held}), how="cross").assign(cohort=cohort)
        design = np.array([term.column(grid, self.centre_year) for term in self.terms])
        logs = self.coefficients @ design.reshape(len(self.terms), len(grid))
        taper = ((TAPER_TO - ages) / (TAPER_TO - TAPER_FROM)).clip(0, 1)
        return 1 + (np.exp(logs.clip(-30, 30)).reshape(-1, len(groups), len(ages)) - 1) * taper


def fit_ratio_model(
    person_time: pd.DataFrame,
    deaths: pd.DataFrame,
    reference: dict[str, str],
    rng: np.random.Generator,
    draws: int,
) -> RatioModel:
    """Fit one sex, over all cohorts. Both frames have cohort, age and `reference`'s variables."""
    key = ["cohort", "age", *reference]
    cells = person_time[person_time.person_years > 0].sort_values(key, ignore_index=True)
    if deaths.weight.isna().any() or cells.empty:
        raise NotEstimableError("there is no weighted person-time")
    cell = pd.MultiIndex.from_frame(cells[key]).get_indexer(pd.MultiIndex.from_frame(deaths[key]))
    deaths, cell = deaths[cell >= 0], cell[cell >= 0]
    cells["linked"] = np.bincount(cell, deaths.linked, len(cells))

    terms = _terms(cells, reference)
    centre_year = float(cells.cohort.mean())
    design = np.column_stack([term.column(cells, centre_year) for term in terms])
    kept = independent_columns(design)
    design, terms = design[:, kept], [term for term, keep in zip(terms, kept, strict=True) if keep]
    events = np.bincount(cell, deaths.weight, len(cells))
    fit = fit_glm(design, events, cells.person_years.to_numpy(), "poisson")

    # Person-time is taken as fixed, so the deaths alone carry the variance.
    rows = {name: deaths[name].to_numpy() for name in ("own", "shared", "stratum")}
    rows |= {"unit": np.arange(len(cell)), "event": np.ones(len(cell)), "time": np.zeros(len(cell))}
    of_groups = np.array([bool(term.levels) for term in terms])
    covariance = sandwich(fit, design, cell, rows)[np.ix_(of_groups, of_groups)]
    estimate = fit.coefficients[of_groups]
    noise = rng.standard_normal((draws, len(estimate)))
    # The symmetric root is unique, so the draws don't turn on the last digits of the fit.
    values, vectors = np.linalg.eigh(covariance)
    noise = noise @ (vectors * np.sqrt(values.clip(0))) @ vectors.T
    linked = {name: cells.groupby(name).linked.sum() for name in reference}
    return RatioModel(
        [term for term in terms if term.levels],
        np.vstack([estimate, estimate + noise]),
        centre_year,
        (cells.age.min(), cells.age.max()),
        {name: deaths.clip(upper=deaths[reference[name]]) for name, deaths in linked.items()},
    )


def _terms(cells: pd.DataFrame, reference: dict[str, str]) -> list[Term]:
    terms = _by_age_and_year((), [cells])
    levels = {name: sorted(set(cells[name]) - {reference[name]}) for name in reference}
    for name, others in levels.items():
        base = cells[cells[name] == reference[name]]
        for level in (reference[name], *others):
            if cells.linked[cells[name] == level].sum() == 0:
                raise NotEstimableError(f"the level {level} has no deaths")
        for level in others:
            terms += _by_age_and_year(((name, level),), [base, cells[cells[name] == level]])
    for one, other in combinations(reference, 2):
        if {one.removeprefix("maori_"), other.removeprefix("maori_")} == WITHOUT_INTERACTION:
            continue
        counts = cells.groupby([one, other]).linked.sum()
        for pair in ((first, second) for first in levels[one] for second in levels[other]):
            corners = [
                (a, b) for a in (pair[0], reference[one]) for b in (pair[1], reference[other])
            ]
            if counts.reindex(corners, fill_value=0).min() >= FEWEST_DEATHS:
                terms.append(Term(((one, pair[0]), (other, pair[1]))))
    return terms


def _by_age_and_year(
    levels: tuple[tuple[str, str], ...], groups: Sequence[pd.DataFrame]
) -> list[Term]:
    """A main effect, with those of its age and year terms that every one of `groups` supports."""

    by_age = [np.bincount(group.age, group.linked) for group in groups]

    def supported(first: int, end: int) -> bool:
        return all(deaths[first:end].sum() >= FEWEST_DEATHS for deaths in by_age)

    terms = [Term(levels)]
    if supported(0, 999):
        terms.append(Term(levels, by_age=True))
    start = 0
    for knot in KNOTS:
        if supported(start, knot) and supported(knot, 999):
            terms.append(Term(levels, knot, by_age=True))
            start = knot
    by_cohort = pd.concat([group.groupby("cohort").linked.sum() for group in groups], axis=1)
    cohorts = (by_cohort >= FEWEST_DEATHS).all(axis=1).sum()
    return terms + [Term(levels, year_power=power) for power in (1, 2) if cohorts > power]
