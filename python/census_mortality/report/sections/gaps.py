"""How large are the gaps in death rates?"""

from collections.abc import Iterator

from census_mortality.report import findings
from census_mortality.report.bulletin import Bulletin
from census_mortality.report.estimates import Estimate, estimate
from census_mortality.report.figures import (
    RATE,
    Figure,
    Mark,
    View,
    chart,
    figure,
    level_marks,
    table,
)
from census_mortality.report.palette import INK
from census_mortality.report.source import Row, by_key, grouped, key_of

KEY = ("study", "variable", "cohort", "sex", "age_range")


def figures(bulletin: Bulletin) -> Iterator[Figure]:
    tables = grouped(bulletin.by_group(bulletin.rates), *KEY)
    yield figure(
        "Death rates",
        "Each rate is standardised: it is what the rate would be if every group had the same ages "
        "and, where the data allow, the same share of men. "
        "The lines through the points are 95% intervals.",
        (_rates(bulletin, rows) for rows in tables if rows[0].variable != "region"),
    )
    plain = by_key(bulletin.unweighted_rates, *KEY)
    yield figure(
        "Rate ratios",
        "A ratio of 2 is twice the death rate of the reference group, which is at 1. "
        "Among many groups, a few intervals miss 1 by chance, so the title names only a clear gap.",
        (_ratios(bulletin, rows, plain.get(key_of(rows[0], *KEY), [])) for rows in tables),
    )
    indices = by_key(bulletin.rows("inequality_indices", "cause = 'all'"), *KEY)
    yield figure(
        "The gradient",
        "Groups stand in order, each as wide as its share of the people. The rise of the line "
        "from one end to the other is the slope index of inequality (SII). "
        "This chart allows for age alone, so choose one sex if the groups have different shares "
        "of men.",
        (
            _gradient(bulletin, rows, indices.get(key_of(rows[0], *KEY), []))
            for rows in grouped([row.by_age for row in bulletin.rates], *KEY)
        ),
    )
    summaries = by_key(bulletin.rows("summary_measures", "cause = 'all'"), *KEY)
    yield figure(
        "Summary measures",
        "Each sums up the inequality across all the groups. Larger is more unequal.",
        (
            _summaries(bulletin, indices.get(key, []), summaries.get(key, []))
            for key in summaries | indices
        ),
    )


def _rates(bulletin: Bulletin, rows: list[Row]) -> View | None:
    words, variable = bulletin.words, rows[0].variable
    levels = [row for row in rows if row.level != "all"]
    named = {
        words.in_sentence(variable, row.level): estimate(row, "standardised_rate")
        for row in levels
        if not row.level.startswith("missing")
    }
    totals = [row for row in rows if row.level == "all"]
    differs = variable == "sex" or bulletin.is_clear(rows[0], "all")
    return chart(
        "dots",
        bulletin.picks(rows[0]),
        (differs and findings.of_spread("Death rates", named, " per 100,000"))
        or f"Death rates {words.by(variable)}",
        bulletin.about(rows[0]),
        ["", words.variable(variable), RATE, "Deaths", "Person-years"],
        level_marks(bulletin, rows, "standardised_rate", more=["deaths", "person_years"]),
        line=totals[0].standardised_rate if totals else None,
    )


def _ratios(bulletin: Bulletin, rows: list[Row], plain: list[Row]) -> View | None:
    words, (first, *_) = bulletin.words, rows
    if not (gap := findings.widest_gap(words, rows)):
        return None
    marks = []
    for part in [rows, plain] if first.study.weighting != "unweighted" and plain else [rows]:
        series = words.label("weighting", part[0].weighting)
        levels = [row for row in part if row.level not in ("all", "missing")]
        differences = ["rate_difference", "rate_difference_low", "rate_difference_high"]
        marks += level_marks(bulletin, levels, "rate_ratio", series, differences)
    value = f"Rate ratio to {words.label(first.variable, gap.reference_level)}"
    return chart(
        "dots",
        bulletin.picks(first),
        findings.of_ratio(words, gap, bulletin.is_clear(gap, "all")),
        bulletin.about(first),
        [
            "Weights",
            words.variable(first.variable),
            value,
            "Difference per 100,000",
            "Its lower limit",
            "Its upper limit",
        ],
        marks,
        line=1,
        log=True,
    )


def _gradient(bulletin: Bulletin, rows: list[Row], indices: list[Row]) -> View | None:
    words, variable = bulletin.words, rows[0].variable
    fits = [row for row in indices if row.method == "linear" and row.sii is not None]
    ranked = [row for row in rows if words.rank(variable, row.level) and row.person_years != 0]
    if (
        not fits
        or not ranked
        or any(None in (row.standardised_rate, row.person_years) for row in ranked)
    ):
        return None
    years = sum(row.person_years for row in ranked)
    marks, passed = [], 0.0
    for row, mark in zip(
        ranked, level_marks(bulletin, ranked, "standardised_rate", "Death rate"), strict=True
    ):
        share = row.person_years / years
        marks.append(mark._replace(at=passed + share / 2, more=[100 * (passed + share / 2)]))
        passed += share
    # The fitted line passes through the mean rate at the middle of the population.
    mean = sum(row.standardised_rate * row.person_years for row in ranked) / years
    line = "SII line"
    marks += [
        Mark(
            line,
            f"{end} advantaged end",
            Estimate(mean + fits[0].sii * (at - 0.5)),
            INK,
            fits[0].note,
            at,
            [100 * at],
        )
        for at, end in enumerate(["Most", "Least"])
    ]
    return chart(
        "lines",
        bulletin.picks(rows[0]),
        findings.of_slope(estimate(fits[0], "sii"), bulletin.is_clear(rows[0], "all")),
        f"By {words.in_sentence('variable', variable)}. {bulletin.about(rows[0])}",
        ["Series", words.variable(variable), RATE, "Place in the population (%)"],
        marks,
        draw={"Death rate": "markers", line: "lines"},
        ticks=True,
    )


def _summaries(bulletin: Bulletin, indices: list[Row], summaries: list[Row]) -> View | None:
    words, (first, *_) = bulletin.words, indices + summaries
    rate = "Death rate per 100,000"
    rows = [
        [
            rate,
            words.label("(measure)", name) + ", Poisson" * (row.method == "poisson"),
            *estimate(row, name),
            row.note,
        ]
        for name in ("sii", "rii")
        for row in sorted(indices, key=lambda row: row.method)
    ]
    rows += [
        [
            rate if is_rate else "Life expectancy in years",
            words.label("(measure)", row.measure),
            *estimate(row, "estimate"),
            row.note,
        ]
        for row in sorted(summaries, key=lambda row: row.outcome, reverse=True)
        if not (
            (is_rate := row.outcome == "standardised_rate") and row.measure == "sii" and indices
        )
    ]
    if all(row[2] is None for row in rows):
        return None
    return table(
        bulletin.picks(first),
        f"Measures of inequality {words.by(first.variable)}",
        bulletin.about(first),
        ["Of", "Measure", "Estimate", "Lower 95% limit", "Upper 95% limit", "Note"],
        rows,
    )
