"""Who was studied?"""

from collections.abc import Iterator

from census_mortality.report.bulletin import Bulletin
from census_mortality.report.figures import Figure, View, figure, table
from census_mortality.report.source import Key, Row, grouped, key_of

KEY = ("study", "variable", "cohort", "sex", "age_range")
HEADINGS = ["Data", "Year", "Covers", "People", "Mean years followed", "Person-years", "Deaths"]
HEADINGS += ["Eligible deaths", "Linked deaths", "Linked (%)"]


def figures(bulletin: Bulletin) -> Iterator[Figure]:
    weightings = {study.weighting for study in bulletin.studies}
    guide = "A person-year is one person followed for one year."
    if any(name.startswith("w_") for name in weightings):
        guide += " A census’s deaths are weighted for those that were not linked."
    if bulletin.source.rows("linkage_rates", most=1):
        guide += " Eligible and linked deaths are those of all ages."
    if "survey" in weightings:
        guide += " A survey’s figures are those of its sample."
    title = "The people, years and deaths behind the figures"
    title = title if bulletin.rates else "The deaths and their linkage"
    yield figure("The data", guide, [table({}, title, "", HEADINGS, _cohorts(bulletin))])
    plain = bulletin.by_group(bulletin.unweighted_rates)
    records = {key_of(row, *KEY, "level"): row.deaths for row in plain}
    yield figure(
        "The groups",
        "Crude rates make no allowance for age.",
        (
            _levels(bulletin, rows, records)
            for rows in grouped(bulletin.by_group(bulletin.rates), *KEY)
        ),
    )


def _cohorts(bulletin: Bulletin) -> Iterator[list[object]]:
    source = bulletin.source
    people = {(row.design, row.cohort): row.people for row in source.rows("cohort_sizes")}
    linkage = {row.cohort: row for row in source.rows("linkage_rates", "variable = 'all'")}
    whole = "(level, sex, cause) = ('all', 'all', 'all')"
    plain = bulletin.rows("mortality_rates", whole, "unweighted")
    sampled = {key_of(row, "cohort", "age_range"): row for row in plain}
    for totals in grouped(bulletin.rows("mortality_rates", whole), "study", "cohort"):
        # All ages come first, but counts may lack some of them.
        total = next((row for row in totals if row.deaths is not None), totals[0])
        study, cohort = total.study, total.cohort
        counted = sampled.get((cohort, total.age_range)) if study.name == "Survey" else total
        years, deaths = (getattr(counted, name, None) for name in ("person_years", "deaths"))
        size = people.get((study.design, cohort)) if total.age_range == "all" else None
        covers = [bulletin.sex(total), bulletin.ages(total)]
        yield [
            study.name,
            bulletin.period(study.design, cohort),
            ", ".join(covers).removeprefix("Both sexes, ").capitalize(),
            size,
            round(years / size, 2) if years and size else None,
            _whole(years),
            _whole(deaths),
            *_linkage(linkage.pop(cohort, None) if study.design == "census" else None),
        ]
    for cohort, row in sorted(linkage.items()):
        yield ["Death records", str(cohort), *[None] * 5, *_linkage(row)]


def _linkage(row: Row | None) -> list[object]:
    if row is None:
        return [None] * 3
    return [row.actual_deaths, row.linked_deaths, row.linked_share and 100 * row.linked_share]


def _whole(count: float | None) -> int | None:
    return None if count is None else round(count)


def _levels(bulletin: Bulletin, rows: list[Row], records: dict[Key, float | None]) -> View | None:
    """Weighted figures come with the records of death that are behind them."""
    words, variable = bulletin.words, rows[0].variable
    if all(row.deaths is None for row in rows):
        return None
    if not words.has_order(variable, (row.level for row in rows)):
        rows = sorted(rows, key=lambda row: (row.level == "missing", -(row.person_years or 0)))
    is_weighted = rows[0].weighting not in ("unweighted", "registered")
    counts = (
        ["Weighted person-years", "Weighted deaths"] if is_weighted else ["Person-years", "Deaths"]
    )
    return table(
        bulletin.picks(rows[0]),
        f"Deaths and person-years {words.by(variable)}",
        bulletin.about(rows[0]),
        [words.variable(variable), *counts, "Records of death", "Crude rate per 100,000", "Note"],
        (
            [
                words.level(variable, row.level),
                _whole(row.person_years),
                _whole(row.deaths),
                _whole(records.get(key_of(row, *KEY, "level"))) if is_weighted else None,
                row.crude_rate,
                row.note if row.deaths is None else None,
            ]
            for row in rows
        ),
    )
