"""The rows that a report leads with, which are those of bi.rates."""

import math
from dataclasses import dataclass

from census_mortality.report.bulletin import Bulletin, Study
from census_mortality.report.findings import widest_gap
from census_mortality.report.source import Row, grouped
from census_mortality.report.verdicts import is_compared


@dataclass
class Comparison:
    """One variable's known levels, in one cohort. `gap` is the level to quote, which lacks a ratio
    only if they all do."""

    levels: list[Row]
    gap: Row
    differs: bool


def comparisons(bulletin: Bulletin) -> list[Comparison]:
    """One for each variable of each study: the latest first, then the clear ones, from the largest
    down."""
    found = []
    known = [
        row
        for row in bulletin.leading_rates
        if is_compared(row) or row.level == row.reference_level != "missing"
    ]
    for rows in grouped(known, "study", "variable"):
        tables = [one for one in grouped(rows, "cohort") if any(map(is_compared, one))]
        if levels := max(tables, key=_standing, default=None):
            gap = widest_gap(bulletin.words, levels) or next(filter(is_compared, levels))
            found.append(Comparison(levels, gap, gap.variable_differs))
    return sorted(
        found,
        key=lambda one: (
            bulletin.studies.index(one.gap.study),
            one.gap.rate_ratio is None,
            -one.gap.cohort,
            not one.differs,
            -abs(math.log(one.gap.rate_ratio)) if one.gap.is_clear else 0,
        ),
    )


def totals(bulletin: Bulletin, study: Study) -> list[Row]:
    """The latest rate of everyone, if there is one."""
    whole = (row for row in bulletin.leading_rates if (row.study, row.variable) == (study, "all"))
    return [row for row in whole if row.standardised_rate][-1:]


def _standing(levels: list[Row]) -> tuple[bool, int]:
    """The latest cohort that has any ratio leads."""
    return any(row.rate_ratio is not None for row in levels if is_compared(row)), levels[0].cohort
