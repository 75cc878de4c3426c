"""Sentences made from figures. Each claims a difference only where its interval supports one."""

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
from census_mortality.report.words import Words, age_span

PER_100000 = " deaths per 100,000 a year"
# A sensitivity curve that rises by less than this has tested nothing.
LEAST_MOVEMENT = 1.02
MOST_CAUSES, MOST_POPULATIONS = 3, 6


def widest_gap(words: Words, rates: list[Row]) -> Row | None:
    """Of one variable's rates, the level to set against the reference: the far end of a scale if
    it is clearly different, or else the highest that is clearly above, or the lowest below."""
    rows = [row for row in rates if is_compared(row) and row.rate_ratio]
    if not rows:
        return None
    sides = {row.level: estimate(row, "rate_ratio").side_of(1) for row in rows}
    ends = [row for row in rows if row.level in words.scale(row.variable)[-1:]]
    by_ratio = sorted(rows, key=lambda row: -row.rate_ratio)
    return [
        *(row for row in ends if sides[row.level]),
        *(row for row in by_ratio if sides[row.level] > 0),
        *(row for row in reversed(by_ratio) if sides[row.level] < 0),
        *ends,
        *by_ratio,
    ][0]


def is_compared(row: Row) -> bool:
    is_total = row.level == "all" or row.level.startswith("missing")
    return not is_total and row.reference_level not in (row.level, None)


def both_names(words: Words, row: Row) -> tuple[str, str]:
    level, reference = row.level, row.reference_level
    return words.in_sentence(row.variable, level), words.in_sentence(row.variable, reference)


def of_ratio(words: Words, row: Row) -> str:
    ratio, (level, reference) = estimate(row, "rate_ratio"), both_names(words, row)
    if ratio.side_of(1):
        return f"The death rate for {level} was {ratio.text(' times', 1)} that for {reference}"
    return (
        f"The death rate for {level} was not clearly different from that for {reference}: "
        f"{ratio.text(' times as high')}"
    )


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


def of_slope(sii: Estimate) -> str:
    if side := sii.side_of(0):
        way = "rose" if side > 0 else "fell"
        size = sii.times(side).text(PER_100000, 0)
        return f"The death rate {way} with disadvantage, by {size} from one end to the other"
    return f"There was no clear gradient: a slope of {sii.text(PER_100000)} from end to end"


def of_change(
    subject: str, change: Estimate, first: float, last: float, null: float | None, unit: str
) -> str:
    """`null` is the figure's value where there is no gap; or None if it is not a gap."""
    side = change.side_of(0)
    if not side:
        way = "showed no clear change"
    elif null is None or (first - null) * (last - null) <= 0:
        way = "rose" if side > 0 else "fell"
    else:
        way = "widened" if side * (last - null) > 0 else "narrowed"
    places = decimals_of(max(abs(first), abs(last)))
    ends = f"from {number(first, places)} to {number(last, places)}{unit}"
    return f"{subject} {way}: it went {ends}, a change of {change.text('', 0, places)}"


def of_sensitivity(words: Words, rows: list[Row]) -> tuple[str, Row] | None:
    """`rows` are one level's ratios under each relative linkage. It gives the one it quotes."""
    known = [row for row in rows if row.rate_ratio]
    if not known:
        return None
    plain = min(known, key=lambda row: abs(row.value - 1))
    if not (side := estimate(plain, "rate_ratio").side_of(1)):
        return None
    level, tipping = both_names(words, plain)[0], estimate(plain, "tipping_point")
    if tipping.value:
        often = f"{tipping.text(' times')} as often as the weights assume"
        return f"The gap would vanish if deaths for {level} were linked {often}", plain
    ratios = [row.rate_ratio for row in known]
    if max(ratios) < LEAST_MOVEMENT * min(ratios):
        return (
            f"A test of more uneven linkage says little for {level}, "
            "since it can move few deaths to or from them"
        ), plain
    worst = min(known, key=lambda row: side * row.rate_ratio)
    ratio = estimate(worst, "rate_ratio")
    outcome = "remain" if ratio.side_of(1) == side else "not be clear"
    return (
        f"If deaths for {level} were linked {worst.value:g} times as often as the weights assume, "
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
    return f"{subject} ranged from {start}{unit} for {first} to {end} for {last}"
