"""What do the gaps cost in years of life, and from which causes?"""

from collections.abc import Iterator

from census_mortality.report import findings
from census_mortality.report.bulletin import Bulletin
from census_mortality.report.estimates import Estimate, estimate
from census_mortality.report.figures import (
    Figure,
    Mark,
    View,
    band,
    chart,
    figure,
    latest,
    level_marks,
)
from census_mortality.report.palette import PALE
from census_mortality.report.source import Row, grouped, key_of
from census_mortality.report.verdicts import is_compared

KEY = ("study", "variable", "cohort", "sex")
WHOLE = ("study", "cohort", "sex", "age_range")
# Figures that are cut to three digits may miss their sum by this share.
ROUNDING = 0.01
LOST = "Years of life expectancy lost"


def figures(bulletin: Bulletin) -> Iterator[Figure]:
    lives = bulletin.rows("years_of_life", "cause = 'all' and level <> 'missing'")
    totals = {key_of(row, *WHOLE): row for row in lives if row.variable == "all"}
    yield figure(
        "Life expectancy by group",
        "The years that someone would live on average, at the group’s death rates of the time. "
        "Within a range of ages, it is the years lived in that range.",
        (
            _lives(bulletin, rows, totals.get(key_of(rows[0], *WHOLE)))
            for rows in grouped(bulletin.by_group(lives), *KEY, "age_range")
        ),
    )
    parts = latest(bulletin.rows("gaps_by_cause", "gap is not null and level <> 'missing'"))
    yield figure(
        "The gap by age" + " and cause" * any(row.cause != "all" for row in parts),
        "Bars above 0 are years lost against the reference group, and bars below are years gained. "
        "They add up to the gap.",
        (_by_age(bulletin, rows) for rows in grouped(parts, *KEY, "level")),
    )
    causes = bulletin.rows("cause_contributions", "cause <> 'all' and level <> 'missing'")
    yield figure(
        "The gap by cause",
        "The years of the gap that each cause makes. A narrow cause is in its broad one too.",
        (_by_cause(bulletin, rows) for rows in grouped(causes, *KEY, "level")),
    )


def _lives(bulletin: Bulletin, rows: list[Row], total: Row | None) -> View | None:
    words, first = bulletin.words, rows[0]
    ages = bulletin.life_ages(first)
    # A variable that is asked of some ages can't stand beside everyone's life expectancy.
    total = total if total and ages == bulletin.life_ages(total) else None
    name = findings.life_expectancy(ages) if ages else "Life expectancy within the ages covered"
    totals = [Row(**vars(total) | {"variable": first.variable})] if total else []
    levels = [row for row in rows if row.level != "all"]
    column = "partial_life_expectancy"
    named = {words.in_sentence(first.variable, row.level): estimate(row, column) for row in levels}
    differs = first.variable == "sex" or bulletin.is_clear(first, "all")
    return chart(
        "dots",
        bulletin.picks(first),
        (differs and findings.of_spread(name, named, " years", 1))
        or f"{name}, {words.by(first.variable)}",
        bulletin.about(first).rpartition(";")[0],
        [
            "",
            words.variable(first.variable),
            f"{name} (years)",
            "Standardised years of life lost per 100,000",
        ],
        level_marks(bulletin, totals + levels, column, more=["standardised_years_lost"]),
        line=totals[0].partial_life_expectancy if totals else None,
    )


def _by_age(bulletin: Bulletin, rows: list[Row]) -> View | None:
    words, palette, first = bulletin.words, bulletin.palette, rows[0]
    shown = [row.contribution for row in rows if row.contribution is not None]
    if not is_compared(first) or not shown:
        return None
    own = palette.of(first.variable, first.level)
    marks = [
        Mark(
            words.label("cause", row.cause),
            band(row),
            estimate(row, "contribution").times(-1),
            own if row.cause == "all" else palette.of("cause", row.cause),
            row.note,
        )
        for row in sorted(rows, key=lambda row: (row.age, row.cause))
    ]
    about = bulletin.about(first)
    rest = sum(shown) - first.gap
    if len(shown) < len(rows) or abs(rest) > ROUNDING * sum(map(abs, shown)):
        about += ". Some ages and causes can’t be shown apart; the last bar is their sum"
        marks.append(Mark("Not shown apart", "The rest", Estimate(round(rest, 2)), PALE))
    picks = bulletin.picks(first, group=words.level(first.variable, first.level))
    title = (
        f"The gap in life expectancy for {words.in_sentence(first.variable, first.level)}, by age"
    )
    title = findings.of_years(words, first) if bulletin.is_clear(first) else title
    return chart("bars", picks, title, about, ["Cause", "Age", LOST], marks)


def _by_cause(bulletin: Bulletin, rows: list[Row]) -> View | None:
    words, first = bulletin.words, rows[0]
    if not is_compared(first):
        return None
    level, reference = findings.both_names(words, first)
    return chart(
        "dots",
        bulletin.picks(first, group=words.level(first.variable, first.level)),
        (bulletin.is_clear(first) and findings.of_causes(words, rows, bulletin.broad_causes))
        or f"The gap in life expectancy for {level}, by cause",
        f"Against {reference}. {bulletin.about(first)}",
        ["", "Cause", LOST],
        [
            Mark(
                "",
                words.label("cause", row.cause),
                estimate(row, "contribution").times(-1),
                bulletin.palette.of("cause", row.cause),
                row.note,
            )
            for row in sorted(
                rows, key=lambda row: (row.contribution is None, row.contribution or 0)
            )
        ],
        line=0,
    )
