"""What do the life tables of whole populations, and of their parts, show?"""

from collections.abc import Iterator

from census_mortality.report.bulletin import Bulletin
from census_mortality.report.estimates import Estimate, estimate
from census_mortality.report.figures import Figure, Mark, View, chart, figure
from census_mortality.report.findings import life_expectancy
from census_mortality.report.populations import fifth_ages, first_ages, keyed
from census_mortality.report.source import Row, grouped

KEY = ("source", "variable", "sex")
MOST_SERIES, OLDEST_BAND = 10, 90


def figures(bulletin: Bulletin) -> Iterator[Figure]:
    yield figure(
        "Life expectancy of populations",
        "Official tables have no intervals.",
        (_over_time(bulletin, own) for own in grouped(first_ages(bulletin), *KEY, "age")),
    )
    yield figure(
        "Survival",
        "How many of 100,000 would reach each age, at the death rates of the time.",
        (_survival(bulletin, own) for own in grouped(fifth_ages(bulletin), *KEY, "cohort")),
    )
    # The rates' own gaps are drawn by age and cause.
    own_gaps = (
        "comparison = 'groups' and gap is not null and source in ('official', 'subpopulation')"
    )
    parts = [
        keyed(bulletin, row, row.source, row.breakdown, row.level)
        for row in bulletin.source.rows("life_expectancy_gaps", own_gaps)
    ]
    yield figure(
        "The gap by age, in these life tables",
        "Bars above 0 are years lost against the reference group. They add up to the gap.",
        (
            _by_age(bulletin, own)
            for own in grouped(bulletin.in_order(parts), *KEY, "level", "cohort")
        ),
    )


def _picks(bulletin: Bulletin, row: Row, **more: str) -> dict[str, str]:
    words = bulletin.words
    data, variable = words.label("(source)", row.source), words.variable(row.variable)
    return {"data": data, "variable": variable, "sex": words.label("sex", row.sex), **more}


def _about(bulletin: Bulletin, row: Row, year: str = "") -> str:
    source = ", ".join(filter(None, [bulletin.words.label("(source)", row.source), year]))
    return f"{source}; {bulletin.words.label('sex', row.sex).lower()}"


def _by_whom(bulletin: Bulletin, rows: list[Row]) -> str:
    return f", {bulletin.words.by(rows[0].variable)}" * (len({row.level for row in rows}) > 1)


def _over_time(bulletin: Bulletin, rows: list[Row]) -> View | None:
    first = rows[0]
    name = life_expectancy(f"{first.age}+")
    picks = _picks(bulletin, first, show=name)
    title = name + _by_whom(bulletin, rows)
    marks = [
        Mark(
            row.name,
            row.years,
            estimate(row, "ex"),
            bulletin.palette.of(row.variable, row.level),
            row.note,
            row.cohort,
        )
        for row in rows
    ]
    if len({row.cohort for row in rows}) > 1 and len({row.level for row in rows}) <= MOST_SERIES:
        return chart(
            "lines",
            picks,
            title + ", over time",
            _about(bulletin, first),
            ["Group", "Year", "Years"],
            marks,
            ticks=True,
        )
    by_group = [mark._replace(series=mark.place, place=mark.series, at=None) for mark in marks]
    return chart(
        "dots",
        picks,
        title,
        _about(bulletin, first, rows[-1].years),
        ["Year", "Group", "Years"],
        [mark for mark in by_group if mark.series == rows[-1].years],
    )


def _survival(bulletin: Bulletin, rows: list[Row]) -> View | None:
    return chart(
        "lines",
        _picks(bulletin, rows[0], cohort=rows[0].years),
        "Survivors to each age" + _by_whom(bulletin, rows),
        _about(bulletin, rows[0], rows[0].years),
        ["Group", "Age", "Survivors of 100,000"],
        [
            Mark(
                row.name,
                str(row.age),
                Estimate(row.lx),
                bulletin.palette.of(row.variable, row.level),
                at=row.age,
            )
            for row in rows
        ],
        draw="lines",
    )


def _by_age(bulletin: Bulletin, rows: list[Row]) -> View | None:
    first, years = rows[0], dict.fromkeys(range(0, OLDEST_BAND + 1, 10), 0.0)
    if any(row.contribution is None for row in rows):
        return None
    for row in rows:
        years[min(row.age // 10 * 10, OLDEST_BAND)] -= row.contribution
    colour = bulletin.palette.of(first.variable, first.level)
    reference = bulletin.words.pair(first.variable, first.reference_level)
    return chart(
        "bars",
        _picks(bulletin, first, group=first.name, cohort=first.years),
        f"The ages at which the gap between {first.name} and {reference} arises",
        _about(bulletin, first, first.years),
        ["", "Age", "Years of life expectancy lost"],
        [
            Mark(
                "",
                f"{age}–{age + 9}" if age < OLDEST_BAND else f"{age}+",
                Estimate(lost),
                colour,
                first.note,
            )
            for age, lost in years.items()
            if age + 10 > first.age
        ],
    )
