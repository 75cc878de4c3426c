"""The rows that a report leads with."""

import math
from dataclasses import dataclass
from statistics import median

from census_mortality.report.bulletin import Bulletin, Study
from census_mortality.report.estimates import estimate
from census_mortality.report.findings import widest_gap
from census_mortality.report.source import Row, grouped
from census_mortality.report.verdicts import is_compared

# All ages give way to a range whose intervals are this many times narrower.
SHARPER = 2


@dataclass
class Comparison:
    """One variable's known levels, in one cohort and age range. `gap` is the level to quote, which
    lacks a ratio only if they all do."""

    levels: list[Row]
    gap: Row
    differs: bool


def comparisons(bulletin: Bulletin) -> list[Comparison]:
    """One for each variable of each study, for both sexes: the latest first, then the clear ones,
    from the largest down."""
    found = []
    known = [
        row
        for row in bulletin.rates
        if row.sex == "all" and (is_compared(row) or row.level == row.reference_level != "missing")
    ]
    for rows in grouped(known, "study", "variable"):
        tables = [one for one in grouped(rows, "cohort", "age_range") if any(map(is_compared, one))]
        if levels := _best(tables, "rate_ratio"):
            gap = widest_gap(bulletin.words, levels) or next(filter(is_compared, levels))
            found.append(Comparison(levels, gap, bulletin.is_clear(gap, "all")))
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
    """The rate of everyone, if there is one."""
    whole = (row for row in bulletin.rates if row.study == study and row.sex == "all")
    known = [[row] for row in whole if row.variable == "all" and row.standardised_rate]
    return _best(known, "standardised_rate")


def _best(tables: list[list[Row]], column: str) -> list[Row]:
    """The table of the latest cohort with any figure, in an age range with the fewest blanks. That
    is all ages, unless a few people at their ends blur it. The figures' sizes play no part."""

    def standing(rows: list[Row]) -> tuple[bool, int, int]:
        known = sum(getattr(row, column) is not None for row in rows)
        return known >= min(len(rows), 2), rows[0].cohort, known

    best = max(map(standing, tables), default=None)
    widths = [(rows, _usual_width(rows, column)) for rows in tables if standing(rows) == best]
    narrowest = min((width for _, width in widths), default=0)
    return next((rows for rows, width in widths if width <= SHARPER * narrowest), [])


def _usual_width(rows: list[Row], column: str) -> float:
    limits = (estimate(row, column)[1:] for row in rows)
    widths = [math.log(high / low) for low, high in limits if low and high and 0 < low < high]
    return median(widths) if widths else math.inf
