"""Could the linkage explain the gaps?"""

from collections.abc import Iterator

from census_mortality.report import findings
from census_mortality.report.bulletin import Bulletin
from census_mortality.report.estimates import estimate
from census_mortality.report.figures import Figure, Mark, View, chart, figure, latest, level_marks
from census_mortality.report.source import Row, grouped
from census_mortality.report.verdicts import is_compared

CURVES = {
    "relative_linkage": (
        "If the linkage were more uneven",
        "The weights assume that, among people who are otherwise alike, each group’s deaths are "
        "linked equally often. That is the value 1; at 0.8, "
        "this group’s are linked a fifth less often.",
        "Assumed relative linkage",
    ),
    "false_links": (
        "If some links were false",
        "A link to the wrong person blurs the groups, so the true gap is wider than it seems.",
        "Assumed share of false links",
    ),
}


def figures(bulletin: Bulletin) -> Iterator[Figure]:
    source = bulletin.source
    shares = bulletin.in_order(source.rows("linkage_rates", "variable <> 'all'"))
    if all(row.linked_share in (1, None) for row in shares):
        shares = []
    yield figure(
        "Deaths linked to a census record",
        "Without weights, a group that is linked less often has its death rate understated more.",
        (_shares(bulletin, rows) for rows in grouped(shares, "variable", "cohort")),
    )
    checked = (
        bulletin.in_order(
            source.rows("weight_validation", "variable <> 'all' and actual_deaths > 0")
        )
        if shares
        else []
    )
    weighting = bulletin.in_preference(list({row.weighting for row in checked}))[:1]
    yield figure(
        "Weighted against actual deaths",
        "Weights that mend the linkage bring each group to 100%.",
        (
            _validation(bulletin, rows)
            for rows in grouped(
                [row for row in checked if [row.weighting] == weighting], "variable", "cohort"
            )
        ),
    )
    studies = [study for study in bulletin.studies if study.design == "census"]
    curves = [
        Row(**vars(row), study=study)
        for study in studies
        for row in source.rows("linkage_sensitivity", "level <> 'missing'")
    ]
    curves = latest(bulletin.in_order(sorted(curves, key=lambda row: row.value)))
    for assumption, (name, guide, axis) in CURVES.items():
        rows = [
            row
            for row in curves
            if row.assumption == assumption and (shares or assumption == "false_links")
        ]
        yield figure(
            name,
            guide,
            (
                _curve(bulletin, own, axis)
                for own in grouped(rows, "variable", "level", "cohort", "sex", "age_range")
            ),
        )
    codings = bulletin.in_order(
        source.rows("census_mortality_ratios", "level not in ('all', 'missing')")
    )
    yield figure(
        "The census against the death record",
        "Above 1, death records put fewer of the same people in a group than the census does, "
        "so rates from unlinked data would be too low.",
        (_codings(bulletin, rows) for rows in grouped(codings, "variable", "cohort")),
    )


def _picks(bulletin: Bulletin, row: Row) -> dict[str, str]:
    return {"variable": bulletin.words.variable(row.variable), "cohort": str(row.cohort)}


def _percent(marks: list[Mark]) -> list[Mark]:
    return [mark._replace(estimate=mark.estimate.times(100)) for mark in marks]


def _shares(bulletin: Bulletin, rows: list[Row]) -> View | None:
    words, first = bulletin.words, rows[0]
    return chart(
        "dots",
        _picks(bulletin, first),
        findings.of_linked_shares(words, rows)
        or f"The share of deaths linked, {words.by(first.variable)}",
        f"The {first.cohort} cohort, as the death records describe it",
        ["", words.variable(first.variable), "Deaths linked (%)", "Deaths", "Linked deaths"],
        _percent(
            level_marks(bulletin, rows, "linked_share", more=["actual_deaths", "linked_deaths"])
        ),
    )


def _validation(bulletin: Bulletin, rows: list[Row]) -> View | None:
    words, first, marks = bulletin.words, rows[0], []
    for weighting, column in (
        (first.weighting, "weighted_deaths"),
        ("unweighted", "linked_deaths"),
    ):
        shares = [
            Row(
                **vars(row), share=getattr(row, column) and getattr(row, column) / row.actual_deaths
            )
            for row in rows
        ]
        marks += level_marks(bulletin, shares, "share", words.label("weighting", weighting))
    return chart(
        "dots",
        _picks(bulletin, first),
        f"Linked deaths as a share of all, with and without weights, {words.by(first.variable)}",
        f"The {first.cohort} cohort, as the death records describe it",
        ["Weights", words.variable(first.variable), "Share of actual deaths (%)"],
        _percent(marks),
        line=100,
    )


def _curve(bulletin: Bulletin, rows: list[Row], axis: str) -> View | None:
    words, first = bulletin.words, rows[0]
    if not is_compared(first):
        return None
    (level, reference), name = (
        findings.both_names(words, first),
        words.level(first.variable, first.level),
    )
    is_relative = first.assumption == "relative_linkage"
    finding = (
        findings.of_sensitivity(words, rows) if is_relative and bulletin.is_clear(first) else None
    )
    title = finding[0] if finding else f"The rate ratio for {level}, under each {axis.lower()}"
    if first.study.weighting == "unweighted":
        title = f"With weights, unlike the other figures: {title[0].lower()}{title[1:]}"
    colour = bulletin.palette.of(first.variable, first.level)
    return chart(
        "lines",
        bulletin.picks(first, group=name),
        title,
        f"Against {reference}, allowing for age alone. {bulletin.about(first)}"
        + f"; {words.in_sentence('weighting', first.weighting)}"
        * (first.weighting == first.study.weighting),
        ["Group", axis, "Rate ratio"],
        [
            Mark(
                name,
                f"{row.value:g}" if is_relative else f"{100 * row.value:g}%",
                estimate(row, "rate_ratio"),
                colour,
                row.note,
                row.value,
            )
            for row in rows
        ],
        line=1,
        ticks=True,
        log_at=is_relative,
    )


def _codings(bulletin: Bulletin, rows: list[Row]) -> View | None:
    words, first = bulletin.words, rows[0]
    return chart(
        "dots",
        _picks(bulletin, first),
        "Deaths as the census groups them, over the same deaths as their records do, "
        + words.by(first.variable),
        f"The {first.cohort} cohort",
        ["Deaths", words.variable(first.variable), "Census over death record"],
        level_marks(bulletin, rows, "weighted_ratio", "All, by weighting")
        + level_marks(bulletin, rows, "ratio", "Linked alone"),
        line=1,
    )
