"""Are the gaps narrowing?"""

from collections.abc import Iterator

from census_mortality.report.bulletin import Bulletin
from census_mortality.report.figures import RATE, Figure, Mark, View, chart, figure
from census_mortality.report.source import Row, grouped
from census_mortality.report.trends import MEASURES, Trend, changes, trends

MOST_SERIES = 7
WHOLE_SCALE = "The whole gradient"
AXES = {
    "rate_ratio": "Rate ratio",
    "rate_difference": "Extra deaths per 100,000",
    "rii": "Relative index of inequality",
    "sii": "Slope index, per 100,000",
}


def figures(bulletin: Bulletin) -> Iterator[Figure]:
    found = trends(bulletin, changes(bulletin, "level <> 'missing'"))
    rates = [
        Row(**vars(one.change), trend=one)
        for one in found
        if one.change.measure == "standardised_rate"
    ]
    compared = {(row.study, row.sex, row.age_range) for row in rates if row.variable != "all"}
    rates = [
        row
        for row in rates
        if row.variable != "all" or (row.study, row.sex, row.age_range) not in compared
    ]
    yield figure(
        "Death rates over time",
        "Only years that cover the same ages are compared. "
        "A change is that of a straight line through them all.",
        (
            _rates(bulletin, [row.trend for row in rows])
            for rows in grouped(rates, "study", "variable", "sex", "age_range")
        ),
    )
    gaps = [
        one for one in found if one.change.level != getattr(one.rows[-1], "reference_level", None)
    ]
    yield figure(
        "The relative gap over time",
        "How many times as high the death rate is. It can widen while every group’s rate falls.",
        (_gap(bulletin, one) for one in gaps if one.change.measure in ("rate_ratio", "rii")),
    )
    yield figure(
        "The absolute gap over time",
        "How many more deaths there are in each 100,000 people each year.",
        (_gap(bulletin, one) for one in gaps if one.change.measure in ("rate_difference", "sii")),
    )


def _marks(bulletin: Bulletin, trend: Trend, name: str) -> list[Mark]:
    colour = bulletin.palette.of(trend.change.variable, trend.change.level)
    return [
        Mark(name, bulletin.period(row.study.design, row.cohort), one, colour, row.note, row.cohort)
        for row, one in zip(trend.rows, trend.estimates, strict=True)
    ]


def _about(bulletin: Bulletin, trend: Trend) -> str:
    _, *scope = bulletin.about(trend.rows[-1]).split("; ")
    return "; ".join([f"{trend.change.study.name}, {trend.years(bulletin)}", *scope])


def _rates(bulletin: Bulletin, found: list[Trend]) -> View | None:
    words, first = bulletin.words, found[0]
    variable = first.change.variable
    title = f"Death rates {words.by(variable)}, over time"
    if first.change.level == "all":
        title = first.sentence(" for everyone" * (variable != "all"))
    about = _about(bulletin, first)
    if len(found) > MOST_SERIES + 1:
        levels = [one for one in found if one.change.level != "all"]
        is_scale = bool(words.scale(variable))
        ranked = (
            levels if is_scale else sorted(levels, key=lambda one: one.estimates[-1].value or 0)
        )
        found = [*found[: len(found) - len(levels)], ranked[0], ranked[-1]]
        about += (
            ". Only the two ends of the scale are drawn"
            if is_scale
            else ". Only the lowest and highest of the last year are drawn"
        )
    return chart(
        "lines",
        bulletin.picks(first.rows[-1], cohort=None),
        title,
        about,
        ["Group", "Year", RATE],
        [
            mark
            for one in found
            for mark in _marks(bulletin, one, words.level(variable, one.change.level))
        ],
        ticks=True,
        zero=True,
    )


def _gap(bulletin: Bulletin, trend: Trend) -> View | None:
    words, change, last = bulletin.words, trend.change, trend.rows[-1]
    name, whom, against = WHOLE_SCALE, f" {words.by(change.variable)}", ""
    if change.level != "all":
        name = words.level(change.variable, change.level)
        whom = f" for {words.in_sentence(change.variable, change.level)}"
        against = f"Against {words.in_sentence(change.variable, last.reference_level)}. "
    return chart(
        "lines",
        bulletin.picks(last, cohort=None, group=name),
        trend.sentence(whom),
        ". ".join(filter(None, [against + _about(bulletin, trend), change.note])),
        ["Group", "Year", AXES[change.measure]],
        _marks(bulletin, trend, name),
        ticks=True,
        line=MEASURES[change.measure][1],
    )
