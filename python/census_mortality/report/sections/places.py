"""Where are death rates highest?"""

from collections.abc import Iterator

from census_mortality.report.bulletin import Bulletin
from census_mortality.report.estimates import estimate
from census_mortality.report.figures import RATE, Figure, Mark, View, chart, figure, level_marks
from census_mortality.report.findings import both_names, life_expectancy
from census_mortality.report.maps import Ranking, mapped
from census_mortality.report.source import Row, grouped
from census_mortality.report.verdicts import is_compared
from census_mortality.report.words import age_span

SMOOTHED, DIRECT = "Smoothed", "Direct"


def figures(bulletin: Bulletin) -> Iterator[Figure]:
    rates = [row for row in bulletin.rates if row.variable == "region" and row.level != "missing"]
    ranked = (
        _ranked(
            bulletin,
            {"": rows},
            "standardised_rate",
            "a death rate",
            RATE,
            bulletin.picks(rows[0], variable=None, show="Death rate"),
            bulletin.about(rows[0]),
            bulletin.is_clear(rows[0], "all"),
        )
        for rows in grouped(rates, "study", "cohort", "sex", "age_range")
    )
    direct = [one for one in ranked if one]
    smoothed = [one for one in (*_modelled(bulletin), *_life_expectancies(bulletin)) if one]
    yield figure(
        "Regions, ranked",
        "Standardised death rates with their 95% intervals. "
        "The upright line is the rate of all regions.",
        (one.view for one in direct),
    )
    yield mapped(bulletin, direct + smoothed)
    yield figure(
        "Regions, smoothed",
        "Smoothing draws a small region towards the rest, as far as its own data are weak. "
        "The upright line is the figure of all regions.",
        (one.view for one in smoothed),
    )
    coefficients = [_as_region(row) for row in bulletin.source.rows("regional_coefficients")]
    yield figure(
        "Regional coefficients",
        "Each region’s own terms in the model, on the scale of the log of a death rate.",
        (
            _coefficients(bulletin, rows)
            for rows in grouped(
                sorted(coefficients, key=lambda row: (row.term != "intercept", row.cohort)),
                "term",
                "group",
                "cohort",
            )
        ),
    )


def _as_region(row: Row) -> Row:
    return Row(
        **vars(row)
        | {"variable": "region", "level": row.region, "group": getattr(row, "level", None)}
    )


def _ranked(
    bulletin: Bulletin,
    parts: dict[str, list[Row]],
    column: str,
    subject: str,
    axis: str,
    picks: dict[str, str],
    about: str,
    may_differ: bool = True,
) -> Ranking | None:
    """The first of `parts` sets the order. The figure of all regions is the first that any has.
    Smoothed figures allow for chance themselves, but direct ones need a verdict."""
    totals = [
        row
        for rows in parts.values()
        for row in rows
        if row.level == "all" and getattr(row, column)
    ][:1]
    regions = {name: [row for row in rows if row.level != "all"] for name, rows in parts.items()}
    ranked = next(iter(regions.values()))
    estimates = [estimate(row, column) for row in ranked if getattr(row, column) is not None]
    if not estimates:
        return None
    national = getattr(totals[0], column) if totals else None
    title = f"Regions, ranked by {subject.split(' ', 1)[1]}"
    if national is not None and may_differ:
        above, below = (sum(one.side_of(national) == side for one in estimates) for side in (1, -1))
        title = (
            f"Of {len(estimates)} regions, {above or 'none'} had {subject} clearly above "
            f"that of all regions, and {below or 'none'} clearly below"
        )
    marks: list[Mark] = []
    for name, rows in parts.items():
        if part := [row for row in totals if row in rows] + regions[name]:
            marks += level_marks(bulletin, part, column, name)
    view = chart(
        "dots",
        picks,
        title,
        about,
        ["Estimate", "Region", axis],
        marks,
        line=national,
        log=column == "rate_ratio",
    )
    levels = {bulletin.words.level("region", row.level): row.level for row in ranked}
    return Ranking(view, levels) if view else None


def _about_model(bulletin: Bulletin, row: Row) -> str:
    ages = age_span(bulletin.settings["regional_ages"])
    return f"Linked census, {row.cohort}; {ages}; the groups that the regional model takes"


def _modelled(bulletin: Bulletin) -> Iterator[Ranking | None]:
    words = bulletin.words
    rows = bulletin.in_order(bulletin.source.rows("regional_inequalities"))
    rows = [row for row in rows if row.variable == "all"] + [
        row for row in rows if is_compared(row)
    ]
    for own in grouped(rows, "variable", "level", "cohort"):
        first = own[0]
        parts = {
            name: [_as_region(row) for row in own if row.method == method]
            for name, method in ((SMOOTHED, "bayes"), (DIRECT, "direct"))
        }
        if not any(row.standardised_rate for row in parts[SMOOTHED]):
            continue
        about = _about_model(bulletin, first)
        picks = {
            "data": "Linked census",
            "show": "Smoothed death rate",
            "cohort": str(first.cohort),
        }
        column, subject, axis = "standardised_rate", "a smoothed death rate", RATE
        if first.variable != "all":
            column, subject = "rate_ratio", "a smoothed ratio"
            axis = picks["show"] = "Rate ratio of {} to {}".format(*both_names(words, first))
        # A caveat on every region, such as a weight that misses their deaths, allows no claim.
        is_sound = not all(row.note for row in parts[SMOOTHED])
        yield _ranked(bulletin, parts, column, subject, axis, picks, about, is_sound)


def _life_expectancies(bulletin: Bulletin) -> Iterator[Ranking | None]:
    words, rows = bulletin.words, []
    for table, condition, method in (
        ("smoothed_life_tables", "true", SMOOTHED),
        ("life_tables", "source = 'counts'", DIRECT),
    ):
        keys = "period, population_group, region, sex"
        found = bulletin.source.first_ages(table, condition, keys)
        rows += [Row(**vars(_as_region(row)), cohort=row.period, method=method) for row in found]
    # Where the counts have no row of all regions, their sum stands for it.
    everyone = {"region": "all", "population_group": "all", "method": DIRECT}
    of_all = "weighting = 'registered' and variable = 'all'"
    sums = bulletin.source.first_ages("group_life_tables", of_all, "cohort, sex")
    rows += [_as_region(Row(**vars(row) | everyone, period=row.cohort)) for row in sums]
    for own in grouped(bulletin.in_order(rows), "population_group", "age", "cohort", "sex"):
        first = own[0]
        name, year = life_expectancy(f"{first.age}+"), bulletin.period("counts", first.period)
        whom = words.label("population_group", first.population_group)
        sex = words.label("sex", first.sex)
        yield _ranked(
            bulletin,
            {method: [row for row in own if row.method == method] for method in (SMOOTHED, DIRECT)},
            "ex",
            "a smoothed life expectancy",
            f"{name} (years)",
            {
                "data": "Registered deaths",
                "show": name + f", {whom}" * (first.population_group != "all"),
                "cohort": year,
                "sex": sex,
            },
            f"Registered deaths, {year}; {sex.lower()}"
            + f"; {whom}" * (first.population_group != "all"),
        )


def _coefficients(bulletin: Bulletin, rows: list[Row]) -> View | None:
    words, first = bulletin.words, rows[0]
    name = (
        "Intercept"
        if first.term == "intercept"
        else f"Coefficient for {words.in_sentence(first.term, first.group)}"
    )
    totals = [row for row in rows if row.level == "all"]
    return chart(
        "dots",
        {"show": name, "cohort": str(first.cohort)},
        f"Each region’s {name[0].lower()}{name[1:]} in the model of death rates",
        _about_model(bulletin, first),
        ["", "Region", name],
        level_marks(bulletin, rows, "coefficient"),
        line=totals[0].coefficient if totals else None,
    )
