"""Joins the verdicts of gap_verdicts to the rates. The report itself decides no gap."""

import math
from statistics import NormalDist

from census_mortality.report.estimates import estimate
from census_mortality.report.source import Row, by_key, key_of

KEY = ("study", "cohort", "sex", "age_range", "variable", "level")
FALSE_CLAIMS = 0.05


def with_verdicts(rates: list[Row], verdicts: list[Row]) -> list[Row]:
    """Each row of mortality_rates with the figures of its verdict, and itself as `by_age`."""
    found = {key_of(row, *KEY): vars(row) for row in verdicts or _stand_ins(rates)}
    unjudged = {"is_clear": False, "adjusted_for": "age", "shrunken_ratio": None}
    unjudged |= {"linked_deaths": None, "is_judged": bool(verdicts)}
    return [
        Row(**vars(row) | unjudged | found.get(key_of(row, *KEY), {}), by_age=row) for row in rates
    ]


def is_compared(row: Row) -> bool:
    is_total = row.level == "all" or row.level.startswith("missing")
    return not is_total and row.reference_level not in (row.level, None)


def _stand_ins(rates: list[Row]) -> list[Row]:
    """For a file of an earlier version, or a release that leaves gap_verdicts out. A ratio is
    clear if it stays so after Bonferroni's correction for all the ratios beside it."""
    normal, clear = NormalDist(), []
    compared = [row for row in rates if is_compared(row)]
    for rows in by_key(compared, "study", "cohort", "sex", "age_range").values():
        stretch = normal.inv_cdf(FALSE_CLAIMS / 2 / len(rows)) / normal.inv_cdf(FALSE_CLAIMS / 2)
        for row in rows:
            ratio, low, high = estimate(row, "rate_ratio")
            if ratio and low and high and abs(math.log(ratio)) > stretch * math.log(high / low) / 2:
                clear.append(Row(**vars(row), is_clear=True))
    return clear
