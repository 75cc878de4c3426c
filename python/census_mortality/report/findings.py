"""Sentences made from figures. Each claims a difference only where a verdict and its own interval
support one."""

from collections.abc import Collection

from census_mortality.report.estimates import (
    Estimate,
    decimals_of,
    estimate,
    listed,
    number,
    percent,
)
from census_mortality.report.source import Row
from census_mortality.report.verdicts import is_compared
from census_mortality.report.words import Words, age_span

PER_100000 = " deaths per 100,000 a year"
# A sensitivity curve that rises by less than this has tested nothing.
LEAST_MOVEMENT = 1.02
MOST_CAUSES, MOST_POPULATIONS = 3, 6


def widest_gap(words: Words, rates: list[Row]) -> Row | None:
    """Of one variable's rates, the level to set against the reference: the far end of a scale if
    it is clearly different, or else the highest that is clearly above, or the lowest below."""
    rows = [row for row in rates if is_compared(row) and row.rate_ratio]
    ends = [row for row in rows if row.level in words.scale(row.variable)[-1:]]
    by_ratio = sorted(rows, key=lambda row: -row.rate_ratio)
    choices = [
        *(row for row in ends if row.is_clear),
        *(row for row in by_ratio if row.is_clear and row.rate_ratio > 1),
        *(row for row in reversed(by_ratio) if row.is_clear),
        *ends,
        *by_ratio,
    ]
    return next(iter(choices), None)


def both_names(words: Words, row: Row) -> tuple[str, str]:
    level, reference = row.level, row.reference_level
    return words.in_sentence(row.variable, level), words.in_sentence(row.variable, reference)


def of_ratio(words: Words, row: Row, variable_differs: bool = False) -> str:
    """An unclear ratio is quoted only if it was not picked for its size, and its limits hold 1."""
    ratio, (level, reference) = estimate(row, "rate_ratio"), both_names(words, row)
    if row.is_clear:
        return f"The death rate for {level} was {ratio.text(' times', 1)} that for {reference}"
    if variable_differs:
        return (
            f"Death rates differed {words.by(row.variable)}, "
            f"but no one group clearly differed from {reference}"
        )
    if words.count(row.variable) > 2 and row.level not in words.scale(row.variable)[-1:]:
        return f"Death rates were not clearly different {words.by(row.variable)}"
    unclear = f"The death rate for {level} was not clearly different from that for {reference}"
    return unclear if ratio.side_of(1) else f"{unclear}: {ratio.text(' times as high')}"


def life_expectancy(ages: str) -> str:
    """The name of the years lived within ages such as 0+, 25+ or 0-74."""
    if ages.endswith("+"):
        return "Life expectancy at " + ("birth" if ages == "0+" else f"age {ages[:-1]}")
    return f"Life expectancy within {age_span(ages)}"


def of_years(words: Words, row: Row, is_named: bool = True) -> str:
    """`row` has a level's `gap` to the reference."""
    gap, (level, reference) = estimate(row, "gap"), both_names(words, row)
    subject = life_expectancy(row.ages) + f" for {level}" * is_named
    if side := gap.side_of(0):
        years = gap.times(side).text(" years " + ("longer" if side > 0 else "shorter"), 0, 1)
        return f"{subject} was {years}" + f" than for {reference}" * is_named
    unclear = "was not clearly different" + f" from that for {reference}" * is_named
    if gap.low is None or gap.high is None:
        return f"{subject} {unclear}"
    limits = f"from {number(-gap.low, 1)} years less to {number(gap.high, 1)} more"
    return f"{subject} {unclear} ({limits})"


def of_lives(words: Words, row: Row) -> str:
    """A gap that has no interval of its own is judged by those of its two life expectancies."""
    own, reference = estimate(row, "years"), estimate(row, "reference_years")
    if row.gap_low is not None or None in (own.value, reference.value):
        return of_years(words, row, is_named=False)
    nearest = reference.low if row.gap < 0 else reference.high
    is_clear = nearest is not None and own.side_of(nearest) * row.gap > 0
    size = f"{number(abs(row.gap), 1)} years {'shorter' if row.gap < 0 else 'longer'}"
    possible = "" if row.to_age is None else f" of those {row.to_age + 1 - row.from_age}"
    return (
        f"{life_expectancy(row.ages)} was {size if is_clear else 'not clearly different'}: "
        f"{number(row.years, 1)}{possible} years, against {number(row.reference_years, 1)} "
        f"for {both_names(words, row)[1]}"
    )


def of_causes(words: Words, rows: list[Row], broad_causes: Collection[str]) -> str | None:
    """`rows` are one level's contributions. Broad causes don't overlap, so they can be listed."""
    side = estimate(rows[0], "gap").side_of(0)
    parts = {row.cause: estimate(row, "contribution").times(side) for row in rows if side}
    clear = [cause for cause in parts if cause in broad_causes and parts[cause].side_of(0) > 0]
    clear.sort(key=lambda cause: -(parts[cause].value or 0))
    texts = [
        parts[cause].text(" years" * (cause == clear[0]), 0, 1)
        + f" from {words.in_sentence('cause', cause)}"
        for cause in clear[:MOST_CAUSES]
    ]
    if not texts:
        return None
    level = words.in_sentence(rows[0].variable, rows[0].level)
    is_offset = (
        sum(parts[cause].value or 0 for cause in clear[:MOST_CAUSES]) > abs(rows[0].gap) + 0.05
    )
    way = "advantage" if side > 0 else "shortfall"
    offset = ", less what the remaining causes offset" * is_offset
    return f"The {way} in life expectancy for {level} includes {listed(texts)}{offset}"


def of_slope(sii: Estimate, variable_differs: bool) -> str:
    if not (side := sii.side_of(0)):
        return f"There was no clear gradient: a slope of {sii.text(PER_100000)} from end to end"
    if not variable_differs:
        return "There was no clear gradient"
    way = "rose" if side > 0 else "fell"
    size = sii.times(side).text(PER_100000, 0)
    return f"The death rate {way} with disadvantage, by {size} from one end to the other"


def of_change(subject: str, trend: Row, first: float, last: float, unit: str) -> str:
    """`trend` is a row of trend_verdicts, with its `change`."""
    places, change = decimals_of(max(abs(first), abs(last))), estimate(trend, "change")
    ends = f"it went from {number(first, places)} to {number(last, places)}{unit}"
    if trend.verdict == "not comparable":
        return f"{subject} can’t be compared over time"
    is_clear = trend.verdict != "no clear change"
    if not is_clear and change.side_of(0):
        return f"{subject} showed no clear change, given how many trends were looked at: {ends}"
    way = trend.verdict if is_clear else "showed no clear change"
    fitted = f"and a line through all {trend.slope_cohorts} periods gives " * bool(trend.is_fitted)
    return f"{subject} {way}: {ends}, {fitted}a change of {change.text('', 0, places)}"


def of_sensitivity(words: Words, rows: list[Row], adjusting: float = 1) -> tuple[str, Row] | None:
    """`rows` are one level's ratios under each relative linkage, and `adjusting` takes them to the
    main points' ratio. It quotes only a possible linkage, and gives its row."""
    known = [row for row in rows if row.rate_ratio and getattr(row, "is_possible", False)]
    if not known:
        return None
    ratios = {row.value: estimate(row, "rate_ratio").times(adjusting) for row in known}
    plain = min(known, key=lambda row: abs(row.value - 1))
    if not (side := ratios[plain.value].side_of(1)):
        return None
    level, others = both_names(words, plain)[0], "as often as other deaths like them"
    is_tipped = plain.tipping_point and min(ratios) <= plain.tipping_point <= max(ratios)
    if is_tipped and 1 / LEAST_MOVEMENT < adjusting < LEAST_MOVEMENT:
        often = f"about {number(plain.tipping_point)} times {others}"
        return f"The gap would vanish if deaths for {level} were linked {often}", plain
    worst = min(known, key=lambda row: side * row.rate_ratio)
    if max(row.rate_ratio for row in known) < LEAST_MOVEMENT * min(row.rate_ratio for row in known):
        return (
            f"A test of more uneven linkage says little for {level}, "
            "since it can move few deaths to or from them"
        ), plain
    if worst is plain:
        return None
    ratio = ratios[worst.value]
    outcome = {side: "remain", 0: "not be clear", -side: "be reversed"}[ratio.side_of(1)]
    return (
        f"If deaths for {level} were linked {worst.value:g} times {others}, "
        f"the gap would {outcome}, with a ratio of {ratio.text(null=1)}"
    ), worst


def of_linked_shares(words: Words, rows: list[Row]) -> str | None:
    """These are counts of every death, and so have no interval."""
    known = [row for row in rows if row.linked_share is not None and row.level != "missing"]
    if len({round(row.linked_share, 3) for row in known}) < 2:
        return None
    least, most = (
        f"{percent(row.linked_share)} for {words.in_sentence(row.variable, row.level)}"
        for row in (end(known, key=lambda row: row.linked_share) for end in (min, max))
    )
    variable = words.in_sentence("variable", known[0].variable)
    return f"By {variable}, the share linked ranged from {least} to {most}"


def of_populations(words: Words, rows: list[Row]) -> str:
    """`rows` are the first of some life tables, of one sex and age."""
    values = [
        estimate(row, "ex").text(" years", decimals=1) + f" for {row.name}" * (row.level != "all")
        for row in rows[:MOST_POPULATIONS]
    ]
    sex = words.in_sentence("sex", rows[0].sex)
    return f"{life_expectancy(f'{rows[0].age}+')} for {sex} was {listed(values)}"


def of_spread(
    subject: str, estimates: dict[str, Estimate], unit: str, decimals: int | None = None
) -> str | None:
    """The lowest and the highest by name, if their intervals are apart."""
    known = sorted((one.value, name) for name, one in estimates.items() if one.value is not None)
    if len(known) < 2:
        return None
    (lowest, first), (highest, last) = known[0], known[-1]
    top = estimates[first].high
    if top is None or estimates[last].side_of(top) <= 0:
        return None
    places = decimals_of(highest) if decimals is None else decimals
    start, end = number(lowest, places), number(highest, places)
    among = ", among the groups that have a figure" * (len(known) < len(estimates))
    return f"{subject} ranged from {start}{unit} for {first} to {end} for {last}{among}"
