"""The released counts of a cohort, as sums of unknown deaths in its finest cells.

This shares nothing with the build's own list of sums.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from benchmarks.audit.tables import COUNTED, RATE_KEY, Built

BROAD_CAUSES = ("cancer", "cardiovascular", "injury", "other_causes", "missing")
REST = "the rest"
VOCABULARY = {"all": ["all"], "sex": ["female", "male"], "broad_cause": BROAD_CAUSES[:-1]}
# Each table of the death records, with its key after the cohort, and its counts.
OF_RECORDS = {
    "linkage_rates": ("variable, level", ("actual_deaths", "linked_deaths")),
    "cross_classification": ("variable, death_record_level, census_level", ("linked_deaths",)),
    "census_mortality_ratios": ("variable, level", ("census_deaths", "death_record_deaths")),
}
NESTED = """
    select distinct 'age_group' as fine, 'age_band' as wide, age_group as part, age_band as whole
    from inputs.int_staging__single_ages
    union select 'deprivation', 'deprivation_group', deprivation, deprivation_group
    from inputs.int_staging__deprivation_scale
    union select 'deprivation', 'deprivation_quintile', deprivation, deprivation_quintile
    from inputs.int_staging__deprivation_scale
"""


class Unknowns:
    """A view is a cross-tabulation of unknown deaths. Ties make the views agree."""

    def __init__(self) -> None:
        self.views: dict[Any, pd.DataFrame] = {}
        self.counts: list[pd.DataFrame] = []
        self._members: list[np.ndarray] = []
        self._ties: list[tuple[np.ndarray, np.ndarray]] = []
        self._size = 0

    def add_view(self, name: Any, **axes: Sequence[Any]) -> None:
        cells = pd.MultiIndex.from_product([*axes.values()], names=[*axes]).to_frame(index=False)
        self.views[name] = cells.set_axis(self._size + cells.index)
        self._size += len(cells)

    def cells(
        self, name: Any, ages: tuple[float, float] | None = None, **levels: Any
    ) -> np.ndarray:
        view = self.views[name]
        chosen = np.ones(len(view), bool)
        if ages:
            chosen &= (view.age.to_numpy() >= ages[0]) & (view.age.to_numpy() < ages[1])
        for axis, level in levels.items():
            chosen &= level == "all" or view[axis].to_numpy() == level
        return view.index.to_numpy()[chosen]

    def add_counts(self, rows: pd.DataFrame, column: str, cells: list[np.ndarray]) -> None:
        exact = rows[f"exact_{column}"].fillna(0).round()
        self.counts.append(rows[["is_small"]].assign(released=rows[column], exact=exact))
        self._members += cells

    def tie(self, one: np.ndarray, other: np.ndarray) -> None:
        self._ties.append((one, other))

    def tie_views(self, one: Any, other: Any, by: list[str]) -> None:
        groups = (self.views[name].groupby(by) for name in (one, other))
        for (_, own), (_, others) in zip(*groups, strict=True):
            self.tie(own.index.to_numpy(), others.index.to_numpy())

    def matrices(self) -> tuple[sparse.csr_array, sparse.csr_array]:
        def summing(rows: Sequence[np.ndarray]) -> sparse.csr_array:
            starts, columns = (
                np.cumsum([0, *map(len, rows)]),
                np.concatenate([*rows, []]).astype(int),
            )
            return sparse.csr_array(
                (np.ones(len(columns)), columns, starts), (len(rows), self._size)
            )

        one, other = ([tie[side] for tie in self._ties] for side in (0, 1))
        return summing(self._members), summing(one) - summing(other)


def unknowns_of_cohorts(built: Built, cohorts: Collection[int]) -> Iterator[Unknowns]:
    """With no `cohorts`, of them all."""
    records = {
        table: built.beside_exact(table, f"cohort, {key}") for table, (key, _) in OF_RECORDS.items()
    }
    nested = built(NESTED)
    for (cohort, weighting), rows in _by_age(built).groupby(["cohort", "weighting"]):
        if cohorts and cohort not in cohorts:
            continue
        unknowns = Unknowns()
        _add_rates(unknowns, rows)
        own = {name: table[table.cohort == cohort] for name, table in records.items()}
        if weighting == "unweighted" and len(own["linkage_rates"]):
            _add_records(unknowns, own, rows[(rows.age == 0) & (rows.end_age == 999)])
            _tie_nested(unknowns, nested)
        yield unknowns


def _by_age(built: Built) -> pd.DataFrame:
    """The deaths of the rates, of the levels' life tables, and of the regressions of all ages."""
    rates = built.beside_exact("mortality_rates", RATE_KEY, COUNTED)
    ends = rates.age_range.str.extract(r"(\d+)(?:-(\d+))?").astype(float)
    rates = rates.assign(age=ends[0].fillna(0), end_age=ends[1].fillna(998) + 1)

    key = ["cohort", "weighting", "sex", "variable", "level"]
    bands = built.released("group_life_tables", COUNTED).assign(cause="all")
    bands["end_age"] = (bands.age + bands.width).fillna(999)
    # The release may gather the oldest bands.
    pairs = bands.reset_index().merge(built("from group_life_tables"), on=key, suffixes=("", "_of"))
    pairs = pairs[(pairs.age_of >= pairs.age) & (pairs.age_of < pairs.end_age)]
    bands["exact_deaths"] = pairs.groupby("index").deaths_of.sum(skipna=False)

    plans = built("""
        select analysis, cohort, sex, cause, exposure as variable, 0 as age, 999 as end_age
        from work.int_rates__regressions_to_fit
        where design = 'census' and (age_from, age_to, follow_up_from) = (0, 125, 0)
    """)
    fits = built.beside_exact("regression_ratios", "analysis, cohort, level").merge(plans)
    fits = fits.assign(weighting="unweighted", deaths=fits.linked_deaths)
    fits = fits.assign(exact_deaths=fits.exact_linked_deaths)

    rows = pd.concat([rates, bands, fits[fits.variable.isin(rates.variable)]], ignore_index=True)
    rows = rows[rows.cause.isin(["all", *BROAD_CAUSES])]
    # A death with no time is spread over ages, and so is not a whole number in each.
    is_whole = (rows.exact_deaths - rows.exact_deaths.round()).abs() < 1e-6
    return rows[is_whole & ((rows.level != "all") | (rows.variable == "all"))]


def _add_rates(unknowns: Unknowns, rows: pd.DataFrame) -> None:
    cuts = sorted({0, 999, *rows.age, *rows.end_age})
    axes = {
        "sex": ["female", "male"],
        "age": [age for age, _ in pairwise(cuts)],
        "cause": sorted(set(rows.cause) - {"all"}) or ["any"],
    }
    whole = rows.query("sex == 'all' and cause == 'all' and age_range == 'all'")
    totals = whole.groupby("variable").exact_deaths.sum()
    for variable, levels in rows.groupby("variable")["level"].unique().items():
        # The levels of counts need not cover the population.
        others = [REST] * bool(totals.get(variable, 0) < totals["all"] - 0.5)
        unknowns.add_view(variable, **axes, level=[*levels, *others])
    for variable in {*rows.variable} - {"all"}:
        unknowns.tie_views(variable, "all", [*axes])
    cells = [
        unknowns.cells(
            row.variable, (row.age, row.end_age), sex=row.sex, cause=row.cause, level=row.level
        )
        for row in rows.itertuples()
    ]
    unknowns.add_counts(rows, "deaths", cells)


def _add_records(unknowns: Unknowns, tables: dict[str, pd.DataFrame], rates: pd.DataFrame) -> None:
    """The two records are tied only where everyone is followed, and their codings agree."""
    tallies, pairs, codings = (tables[name] for name in OF_RECORDS)
    for variable, levels in tallies.groupby("variable")["level"].unique().items():
        # A level with no death may have no row.
        others = sorted(
            {*rates.level[rates.variable == variable], *VOCABULARY.get(variable, [REST])}
            - {*levels}
        )
        unknowns.add_view(
            ("record", variable), level=[*levels, *others], link=["linked", "unlinked"]
        )
    for variable in {*tallies.variable} - {"all"}:
        unknowns.tie_views(("record", variable), ("record", "all"), ["link"])

    def on_record(variable: str, level: str, link: str = "linked") -> np.ndarray:
        return unknowns.cells(("record", variable), level=level, link=link)

    for column, link in (("actual_deaths", "all"), ("linked_deaths", "linked")):
        cells = [on_record(row.variable, row.level, link) for row in tallies.itertuples()]
        unknowns.add_counts(tallies, column, cells)

    totals = rates[rates.variable == "all"].drop_duplicates(["sex", "cause"])
    is_tied = {}
    for variable, axis, other in (
        ("all", "sex", "cause"),
        ("sex", "sex", "cause"),
        ("broad_cause", "cause", "sex"),
    ):
        linked = tallies[tallies.variable == variable].set_index("level").exact_linked_deaths
        followed = totals[totals[other] == "all"].set_index(axis).exact_deaths.round()
        is_tied[variable] = (linked.fillna(0) == followed.reindex(linked.index)).all()
        for level in linked.index if is_tied[variable] else ():
            unknowns.tie(on_record(variable, level), unknowns.cells("all", **{axis: level}))

    for variable, own in codings.groupby("variable"):
        name, levels = ("pairs", variable), list(own.level)
        others = sorted(
            {
                *rates.level[rates.variable == variable],
                *tallies.level[tallies.variable == variable],
                REST,
            }
            - {*levels}
        )
        unknowns.add_view(name, recorded=[*levels, *others], level=[*levels, *others])
        on_census, recorded = (
            [unknowns.cells(name, **{axis: level}) for level in levels]
            for axis in ("level", "recorded")
        )
        unknowns.add_counts(own, "census_deaths", on_census)
        unknowns.add_counts(own, "death_record_deaths", recorded)
        crossed = pairs[pairs.variable == variable]
        both = zip(crossed.death_record_level, crossed.census_level, strict=True)
        cells = [unknowns.cells(name, recorded=one, level=other) for one, other in both]
        unknowns.add_counts(crossed, "linked_deaths", cells)
        for level, of_census, of_record in zip(levels, on_census, recorded, strict=True):
            if ("record", variable) in unknowns.views and len(on_record(variable, level)):
                unknowns.tie(of_record, on_record(variable, level))
            if is_tied["all"] and variable in unknowns.views:
                of_rates = unknowns.cells(variable, level=level)
                unknowns.tie(of_census, of_rates if len(of_rates) else of_census)


def _tie_nested(unknowns: Unknowns, nested: pd.DataFrame) -> None:
    """A wide level of the death record is the sum of its fine ones, with or without a row."""
    for (fine, wide, whole), rows in nested.groupby(["fine", "wide", "whole"]):
        parts, wholes = (unknowns.views.get(("record", name)) for name in (fine, wide))
        if parts is None or wholes is None or whole not in {*wholes.level}:
            continue
        if {*rows.part} <= {*parts.level}:
            for link in ("linked", "unlinked"):
                chosen = parts.index[parts.level.isin(rows.part) & (parts.link == link)].to_numpy()
                unknowns.tie(chosen, unknowns.cells(("record", wide), level=whole, link=link))
