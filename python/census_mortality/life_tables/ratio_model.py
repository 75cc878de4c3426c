"""Carter, Blakely and Soeberg's Poisson model of each group's rate ratio by age and year."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import pandas as pd

from census_mortality.frames import Arrays
from census_mortality.regression.episodes import episodes
from census_mortality.regression.glm import NotEstimableError, independent_columns, sandwich
from census_mortality.regression.signed import fit_signed

KNOTS = (15, 24, 45, 60)
CENTRE_AGE = 60
TAPER_FROM, TAPER_TO = 80, 100
# The choices of life_table_taper.
TAPERS = ("from_80", "from_data_end", "none")
# The intervals also allow for a gap that closes early: at the data's end, but within these ages.
EARLY_TAPER, EARLY_ENDS = "early", (85, 90)
# The paper carried its ratios from 77 to 80. Past as many years, they are held level.
YEARS_EXTRAPOLATED = 3
# A term rests on at least this many linked deaths on each side, or it drops out.
FEWEST_DEATHS = 5


@dataclass(frozen=True)
class Term:
    """A product of levels (variable, level) and of functions of age and of year."""

    levels: tuple[tuple[str, str], ...] = ()
    knot: int | None = None
    by_age: bool = False
    year_power: int = 0

    def column(self, cells: Arrays, centre_year: float) -> np.ndarray:
        """The arrays of `cells` need only broadcast together."""
        age = cells["age"]
        values = ((cells["cohort"] - centre_year) / 10) ** self.year_power
        if self.by_age:
            values = (
                values * (age - CENTRE_AGE if self.knot is None else (age - self.knot).clip(0)) / 10
            )
        for variable, level in self.levels:
            values = values * (cells[variable] == level)
        return values


@dataclass
class RatioModel:
    """The group terms of a fit. Row 0 of `coefficients` is the estimate. The rest are pairs, a
    standard error to either side of it along each of the axes of its covariance."""

    terms: list[Term]
    coefficients: np.ndarray
    centre_year: float
    ages: tuple[int, int]
    # The oldest age from which on there are enough deaths to rest a ratio on.
    data_end: int
    # For each variable and level, its linked deaths or the reference's, whichever are fewer.
    linked_deaths: dict[str, pd.Series]

    def fewest_deaths(self, group: pd.Series) -> float:
        return min(self.linked_deaths[str(name)].get(level, 0) for name, level in group.items())

    def ratios(self, groups: pd.DataFrame, cohort: int, ages: np.ndarray, taper: str) -> np.ndarray:
        """Rate ratios to the reference, by row of the coefficients, group and age."""
        last = start = self.data_end
        end = TAPER_TO
        if taper == EARLY_TAPER:
            last = start = min(self.data_end, TAPER_FROM)
            end = int(np.clip(self.data_end, *EARLY_ENDS))
        if taper == "from_80":
            last, start = min(self.ages[1] + YEARS_EXTRAPOLATED, TAPER_FROM), TAPER_FROM
        held = ages.clip(self.ages[0], last)
        grid = {name: groups[name].to_numpy(str)[:, None] for name in groups}
        grid |= {"age": held, "cohort": np.full(len(held), cohort)}
        design = np.array([term.column(grid, self.centre_year) for term in self.terms])
        logs = self.coefficients @ design.reshape(len(self.terms), len(groups) * len(ages))
        left = 1 - ((ages - start) / max(end - start, 1)).clip(0, 1) * (taper != "none")
        return 1 + (np.exp(logs.clip(-30, 30)).reshape(-1, len(groups), len(ages)) - 1) * left


def fit_ratio_model(
    person_time: pd.DataFrame,
    deaths: pd.DataFrame,
    reference: dict[str, str],
    additive: Collection[set[str]] = (),
) -> RatioModel:
    """Fit one sex. Both frames have cohort, age and `reference`'s variables, all pairs of which
    interact but the `additive`."""
    key = ["cohort", "age", *reference]
    is_lived = (person_time.unweighted_years > 0) & person_time.person_years.notna()
    cells = person_time[is_lived].sort_values(key, ignore_index=True)
    if deaths.deaths.isna().any() or cells.empty:
        raise NotEstimableError("there is no weighted person-time")
    index = pd.MultiIndex.from_frame(cells[key])
    cell = index.get_indexer(pd.MultiIndex.from_frame(deaths[key]))
    deaths, cell = deaths[cell >= 0], cell[cell >= 0]
    cells["linked"] = np.bincount(cell, deaths.unweighted_deaths, len(cells))

    terms = _terms(cells, reference, additive)
    centre_year = float(cells.cohort.mean())
    columns = {name: np.array(cells[name].tolist()) for name in key}
    design = np.column_stack([term.column(columns, centre_year) for term in terms])
    kept = independent_columns(design)
    design, terms = design[:, kept], [term for term, keep in zip(terms, kept, strict=True) if keep]
    events = np.bincount(cell, deaths.deaths, len(cells))
    fit, _ = fit_signed(design, events, cells.person_years.to_numpy(), 0 * events, "poisson")

    of_groups = np.array([bool(term.levels) for term in terms])
    covariance = sandwich(fit, design, *_variance_rows(cells, deaths, cell, key))
    covariance = covariance[np.ix_(of_groups, of_groups)]
    estimate = fit.coefficients[of_groups]
    # The symmetric root is unique, so the steps don't turn on the last digits of the fit.
    values, vectors = np.linalg.eigh(covariance)
    steps = (vectors * np.sqrt(values.clip(0))) @ vectors.T
    from_age_on = np.bincount(cells.age, cells.linked)[::-1].cumsum()[::-1]
    linked = {name: cells.groupby(name).linked.sum() for name in reference}
    return RatioModel(
        [term for term in terms if term.levels],
        np.vstack([estimate, estimate + steps, estimate - steps]),
        centre_year,
        (cells.age.min(), cells.age.max()),
        max(cells.age.min(), (from_age_on >= FEWEST_DEATHS).sum() - 1),
        {name: deaths.clip(upper=deaths[reference[name]]) for name, deaths in linked.items()},
    )


def _variance_rows(
    cells: pd.DataFrame, deaths: pd.DataFrame, cell: np.ndarray, key: list[str]
) -> tuple[np.ndarray, Arrays]:
    """The cells and rows that `sandwich` takes. The deaths are Poisson, which gives a unit for each
    cell. The chance of linkage adds one for each link, with its death and its lost years."""
    died_at = deaths.exact_age.to_numpy()
    link, age, years = episodes(died_at, died_at + deaths.years_lost.to_numpy(), 1)
    group = cells.groupby([name for name in key if name != "age"]).ngroup().to_numpy()
    by_age = np.full((group.max() + 1, max(cells.age.max(), age.max(initial=0)) + 1), -1)
    by_age[group, cells.age] = np.arange(len(cells))
    later = by_age[group[cell[link]], age]
    link, later, years = link[later >= 0], later[later >= 0], years[later >= 0]

    unit = np.concatenate([np.arange(len(cell)), link])
    of_links = {
        "unit": len(cells) + unit,
        "event": np.repeat([1.0, 0.0], [len(cell), len(link)]),
        "time": np.concatenate([np.zeros(len(cell)), -years]),
        "own": (deaths.own - deaths.deaths).clip(0).to_numpy()[unit],
        **{name: deaths[name].to_numpy()[unit] for name in ("shared", "stratum")},
    }
    each = np.arange(len(cells))
    of_cells = {
        "unit": each,
        "event": each * 0 + 1,
        "own": np.bincount(cell, np.minimum(deaths.own, deaths.deaths), len(each)),
    }
    rows = {
        name: np.append(of_cells.get(name, each * 0), values) for name, values in of_links.items()
    }
    return np.concatenate([each, cell, later]), rows


def _terms(
    cells: pd.DataFrame, reference: dict[str, str], additive: Collection[set[str]]
) -> list[Term]:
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
        if {one, other} in additive:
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
