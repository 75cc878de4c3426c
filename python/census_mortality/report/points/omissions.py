"""What the main points must add so that they do not mislead: the levels that have no figure or an
unreliable one, any that fares worse than the level that is quoted, and the other variables."""

import math
from collections.abc import Iterator

from census_mortality.report.estimates import estimate, listed, number
from census_mortality.report.leads import Comparison
from census_mortality.report.source import Row
from census_mortality.report.verdicts import is_compared
from census_mortality.report.words import Words

RELIABLE_DEATHS, MOST_NAMES = 20, 3
# A ratio that shrinks by less than this share of its log owes little to having been picked.
LEAST_SHRINKING = 0.1


def caveats(words: Words, comparison: Comparison) -> Iterator[str]:
    gap, levels = comparison.gap, comparison.levels
    if gap.is_clear:
        yield from _of_the_pick(words, gap, levels)
    blanks = [row for row in levels if row.rate_ratio is None]
    references = [row for row in blanks if not is_compared(row)]
    if references:
        name = _names(words, references)
        yield f"The groups can’t be compared, since the reference group, {name}, has no figure"
    elif gap.rate_ratio is None:
        yield f"The groups can’t be compared, since there is no ratio for {_names(words, blanks)}"
    elif blanks:
        yield f"This leaves out {_names(words, blanks)}, whose death rate could be higher or lower"
    if reason := next((row.note for row in references or blanks if row.note), None):
        yield f"Reason: {reason[0].lower()}{reason[1:].split('. ')[0]}"
    few = [
        row for row in levels if row.rate_ratio and 0 < (row.linked_deaths or 0) < RELIABLE_DEATHS
    ]
    if few:
        reason = f"as they rest on under {RELIABLE_DEATHS} deaths"
        yield f"The figures for {_names(words, few)} are unreliable, {reason}"


def of_other_variables(words: Words, comparisons: list[Comparison]) -> Iterator[str]:
    """A sentence for each verdict on the variables that have no point of their own."""
    names: dict[str, list[str]] = {}
    for one in comparisons:
        said = (
            "Death rates were not clearly different"
            if one.gap.rate_ratio
            else "No groups could be compared"
        )
        said = "Death rates also differed" if one.differs else said
        names.setdefault(said, []).append(words.in_sentence("variable", one.gap.variable))
    return (f"{said} by {listed(variables)}" for said, variables in names.items())


def _of_the_pick(words: Words, gap: Row, levels: list[Row]) -> Iterator[str]:
    kept = math.log(gap.shrunken_ratio or gap.rate_ratio) / math.log(gap.rate_ratio)
    if kept < 1 - LEAST_SHRINKING:
        fairer = number(gap.shrunken_ratio)
        yield f"Chance adds to the widest of many gaps, so {fairer} times is a fairer estimate"
    highest = max(levels, key=lambda row: row.rate_ratio or 0)
    if highest.rate_ratio > gap.rate_ratio > 1:
        ratio = estimate(highest, "rate_ratio").text()
        doubt = ", though that could be chance" * (not highest.is_clear)
        yield f"The ratio was higher for {_names(words, [highest])}, at {ratio}{doubt}"


def _names(words: Words, rows: list[Row]) -> str:
    names = [words.in_sentence(row.variable, row.level) for row in rows]
    if len(names) > MOST_NAMES + 1:
        names[MOST_NAMES:] = [f"{len(names) - MOST_NAMES} other groups"]
    return listed(names)
