"""The rows that a report leads with."""

import math

from census_mortality.report.bulletin import Bulletin, Study
from census_mortality.report.estimates import estimate
from census_mortality.report.findings import widest_gap
from census_mortality.report.source import Row, grouped

# All ages give way to a range whose interval is this many times narrower.
SHARPER = 2


def widest_gaps(bulletin: Bulletin) -> list[Row]:
    """One for each variable of each study, for both sexes: the latest first, then the largest."""
    gaps = []
    for rows in grouped([row for row in bulletin.rates if row.sex == "all"], "study", "variable"):
        found = (
            widest_gap(bulletin.words, table) for table in grouped(rows, "cohort", "age_range")
        )
        gaps += _best([gap for gap in found if gap], "rate_ratio")
    return sorted(
        gaps,
        key=lambda gap: (
            bulletin.studies.index(gap.study),
            -gap.cohort,
            not estimate(gap, "rate_ratio").side_of(1),
            -abs(math.log(gap.rate_ratio)),
        ),
    )


def totals(bulletin: Bulletin, study: Study) -> list[Row]:
    """The rate of everyone, if there is one."""
    whole = (row for row in bulletin.rates if row.study == study and row.level == row.sex == "all")
    return _best([row for row in whole if row.standardised_rate], "standardised_rate")


def _best(rows: list[Row], column: str) -> list[Row]:
    """That of the latest cohort, over all its ages unless a few people at their ends blur it."""
    last = max((row.cohort for row in rows), default=None)
    widths = [(row, log_width(row, column)) for row in rows if row.cohort == last]
    narrowest = min((width for _, width in widths), default=0)
    return [row for row, width in widths if width <= SHARPER * narrowest][:1]


def log_width(row: Row, column: str) -> float:
    _, low, high = estimate(row, column)
    return math.log(high / low) if low and high and low > 0 else math.inf
