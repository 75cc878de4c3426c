"""Life tables for each breakdown of a linked census."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd
from scipy import special

from census_mortality.frames import stacked
from census_mortality.life_tables.linked_census import SMOKING, SMOKING_FROM, LinkedCensus
from census_mortality.life_tables.open_band import END_AGE
from census_mortality.life_tables.populations import Z95
from census_mortality.life_tables.ratio_model import (
    EARLY_TAPER,
    TAPER_FROM,
    TAPERS,
    YEARS_EXTRAPOLATED,
    RatioModel,
)
from census_mortality.life_tables.splitting import (
    SUBPOPULATION_COLUMNS,
    people_in_bands,
    population_shares,
    ratio_ages,
    split_rates,
    split_table,
    tables_from_ratios,
    with_open_ratio,
)
from census_mortality.regression.glm import NotEstimableError

SEPARATOR = ":"
REJECTION_LEVEL = 0.01
FEWEST_DEATHS_ALONE = 20
UNFOLLOWED = "No one of this age was followed, so the nearest age's ratio is used"
REJECTED = "This cohort's own data reject the trend in the ratios; see life_table_ratios"
UNCHECKED = "This cohort has too few deaths to check the trend, so the interval takes it as certain"


def subpopulation_tables(
    census: LinkedCensus,
    breakdowns: Mapping[str, list[str]],
    official: pd.DataFrame,
    supplied: pd.DataFrame,
    is_by_cohort: bool,
    taper: str,
) -> pd.DataFrame:
    """A user's own ratios take the place of the census's for their period, sex and breakdown."""
    official = official.query("source == 'official' and population_group == 'all'")
    given = set(zip(supplied.period, supplied.sex, supplied.breakdown, strict=True))
    tables = list(tables_from_ratios(official, supplied))
    for breakdown, variables in breakdowns.items() if len(official) and len(census.deaths) else ():
        for sex in ("female", "male"):
            for cohort, people in census.people(variables, sex).groupby("cohort"):
                table = official[(official.period == cohort) & (official.sex == sex)]
                if len(table) and (cohort, sex, breakdown) not in given:
                    reference = SEPARATOR.join(census.reference(variables).values())
                    tables += [
                        frame.assign(
                            period=cohort, sex=sex, breakdown=breakdown, reference_level=reference
                        )
                        for frame in _Split(
                            census, variables, sex, people, table.sort_values("age")
                        ).tables(is_by_cohort, taper)
                    ]
    return stacked(tables, SUBPOPULATION_COLUMNS)


class _Split:
    """One official table, among the groups of one breakdown."""

    def __init__(
        self,
        census: LinkedCensus,
        variables: list[str],
        sex: str,
        people: pd.DataFrame,
        official: pd.DataFrame,
    ) -> None:
        self.census, self.variables, self.sex, self.official = census, variables, sex, official
        self.ages, self.cohort = official.age.to_numpy(), int(people.cohort.iloc[0])
        self.counts = _by_group_and_age(people, list(census.reference(variables)))
        self.groups = self.counts.index.to_frame(index=False)
        self.shares = population_shares(self.counts.to_numpy(), self.ages)
        # Under 15, smoking makes no difference: a group has the rate of its other variables alone.
        self.young = (self.ages < SMOKING_FROM) & (SMOKING in variables)
        self.others = [name for name in variables if name != SMOKING]
        if self.others and self.young.any():
            self._share_childhood()

    def tables(self, is_by_cohort: bool, taper: str) -> Iterator[pd.DataFrame]:
        levels = [SEPARATOR.join(group) for group in self.groups.itertuples(index=False)]
        alone = self.cohort if is_by_cohort else None
        in_bands = people_in_bands(self.counts.to_numpy(), self.ages)
        try:
            if self.census.lacks_weights(self.cohort):
                raise NotEstimableError("the raking margins of this cohort can't be met")
            model = self.census.model(self.variables, self.sex, alone)
            ratios = self._ratios(alone, taper)
        except NotEstimableError as error:
            unknown = np.full((len(levels), len(ratio_ages(self.official))), np.nan)
            note = f"Not estimable: {error}"
            frames = split_table(self.official, levels, self.shares, unknown, note)
            for frame, people in zip(frames, in_bands, strict=True):
                yield frame.assign(people=people, fewest_deaths=0)
            return

        limits, doubt = self._limits(ratios, taper, self._stands_alone(is_by_cohort))
        notes = [
            ". ".join(filter(None, [doubt, UNFOLLOWED * is_unfollowed])) or None
            for is_unfollowed in self._unfollowed(model).tolist()
        ]
        frames = split_table(self.official, levels, self.shares, ratios[0], notes, limits)
        for at, frame in enumerate(frames):
            fewest = model.fewest_deaths(self.groups.iloc[at])
            yield frame.assign(
                people=in_bands[at], fewest_deaths=fewest, rejects_trend=doubt == REJECTED
            )

    def _limits(
        self, ratios: np.ndarray, taper: str, stands_alone: bool
    ) -> tuple[np.ndarray, str | None]:
        """The limits of ex, and any doubt about the trend.

        Neither the trend across cohorts nor the taper is known to hold. So the interval spans the
        chosen model's, and those that this cohort's own data give under each of four tapers.
        """
        chosen, alone = self._life_expectancy(ratios), self.cohort if stands_alone else None
        others = {
            one: self._life_expectancy(self._ratios(alone, one)) for one in (*TAPERS, EARLY_TAPER)
        }
        own, error = others[taper]
        critical = -special.ndtri(REJECTION_LEVEL / 2 / len(self.groups))
        is_rejected = (np.abs(own - chosen[0]) > critical * error + 1e-9)[:, 0].any()
        ex, errors = np.swapaxes([chosen, *others.values()], 0, 1)
        low, high = (ex - Z95 * errors).min(axis=0), (ex + Z95 * errors).max(axis=0)
        # With very few deaths, a rate near 0 in the open band would give a limit of centuries.
        high = np.minimum(high, np.maximum(END_AGE - self.ages, ex.max(axis=0)))
        return np.array([low, high]), REJECTED if is_rejected else None if alone else UNCHECKED

    def _stands_alone(self, is_by_cohort: bool) -> bool:
        """Whether this cohort's own data give ratios that are fit to judge the chosen ones by."""
        try:
            self._ratios(self.cohort, TAPERS[0])
        except NotEstimableError:
            return False
        if is_by_cohort:
            return True
        own, pooled = (self.census.model(self.variables, self.sex, c) for c in (self.cohort, None))
        fewest = min(own.fewest_deaths(group) for _, group in self.groups.iterrows())
        return own is pooled or fewest >= FEWEST_DEATHS_ALONE

    def _life_expectancy(self, ratios: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """By group and band, with its standard error."""
        ex = split_rates(self.official, self.shares, ratios)["ex"]
        above, below = np.split(ex[1:], 2)
        return ex[0], np.sqrt(((above - below) ** 2).sum(axis=0)) / 2

    def _ratios(self, alone: int | None, taper: str) -> np.ndarray:
        """The estimate, and then steps above and below it, as RatioModel has them."""
        ages = ratio_ages(self.official)
        young = np.flatnonzero(self.young)
        model = self.census.model(self.variables, self.sex, alone)
        ratios = model.ratios(self.groups, self.cohort, ages, taper)
        ratios = with_open_ratio(self.official, self.shares, ratios)
        ratios[:, :, young] = 1
        if not (self.others and len(young)):
            return ratios
        groups = self.groups[list(self.census.reference(self.others))]
        model = self.census.model(self.others, self.sex, alone)
        children = model.ratios(groups, self.cohort, ages[young], taper)
        # The two models take their steps one at a time.
        ratios[:, :, young] = children[0]
        stepped = np.repeat(ratios[:1], len(children) - 1, axis=0)
        stepped[:, :, young] = children[1:]
        halves = zip(np.split(ratios[1:], 2), np.split(stepped, 2), strict=True)
        return np.concatenate([ratios[:1], *(steps for half in halves for steps in half)])

    def _unfollowed(self, model: RatioModel) -> np.ndarray:
        first, last = model.ages
        younger = (self.ages < first) & (SMOKING not in self.variables or first > SMOKING_FROM)
        last += YEARS_EXTRAPOLATED
        return younger | ((self.ages > last) & (last < TAPER_FROM))

    def _share_childhood(self) -> None:
        ids, shares, young = list(self.census.reference(self.others)), self.shares, self.young
        people = self.census.people(self.others, self.sex)
        counts = _by_group_and_age(people[people.cohort == self.cohort], ids)
        parent = counts.index.get_indexer(self.groups.set_index(ids).index)
        size = shares[:, ~young][:, :1] + 1e-12 * shares.sum(axis=1, keepdims=True)
        within_parent = size / np.bincount(parent, size[:, 0])[parent, None]
        inherited = population_shares(counts.to_numpy(), self.ages)[parent] * within_parent
        shares[:, young] = (inherited / inherited.sum(axis=0))[:, young]


def _by_group_and_age(people: pd.DataFrame, ids: list[str]) -> pd.DataFrame:
    counts = people.pivot_table("people", ids, "age", "sum", fill_value=0)
    return counts.reindex(columns=range(people.age.max() + 1), fill_value=0)
