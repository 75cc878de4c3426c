"""Do the gaps survive adjustment, and each bias?"""

from collections import Counter
from collections.abc import Iterator

from census_mortality.report.bulletin import Bulletin
from census_mortality.report.estimates import listed
from census_mortality.report.figures import Figure, View, chart, figure, level_marks
from census_mortality.report.source import Row, grouped
from census_mortality.report.words import age_span

ADJUSTMENTS = ("weighted", "linked", "linkage", "linkage_and_inactivity", "unlinked")
OLDEST_AGE = 125
PLAIN_WORDS = {"age_group": "age", "age_band": "age", "attained_age_group": "age"}


def figures(bulletin: Bulletin) -> Iterator[Figure]:
    rows = bulletin.source.rows("regression_ratios", "level <> 'missing'")
    analyses = _described(bulletin, rows)
    fits = grouped(_keyed(bulletin, rows, analyses), "analysis", "cohort")
    yield figure(
        "Adjusted ratios",
        "Each is from a regression that holds the other variables constant.",
        (_view(bulletin, [rows], analyses[rows[0].analysis], "adjusted") for rows in fits),
    )
    adjusted = bulletin.source.rows("bias_adjusted_ratios", "level <> 'missing'")
    yield figure(
        "Ratios under each adjustment for bias",
        "A gradient that holds under every adjustment is not an artefact of these biases.",
        (
            _view(
                bulletin,
                sorted(
                    grouped(rows, "adjustment"),
                    key=lambda own: ADJUSTMENTS.index(own[0].adjustment),
                ),
                analyses[rows[0].analysis],
                "under each adjustment for bias, and adjusted",
            )
            for rows in grouped(_keyed(bulletin, adjusted, analyses), "analysis", "cohort")
        ),
    )


def _keyed(bulletin: Bulletin, rows: list[Row], analyses: dict[str, Row]) -> list[Row]:
    """The analyses that take the most people, under the chosen weights, come first."""
    keyed = [
        Row(**vars(row), variable=analyses[row.analysis].variable)
        for row in rows
        if row.analysis in analyses
    ]
    return sorted(bulletin.in_order(keyed), key=lambda row: analyses[row.analysis].place)


def _described(bulletin: Bulletin, rows: list[Row]) -> dict[str, Row]:
    """Each analysis, named by the user's label, or else by whom it takes and how it weighs them."""
    words, analyses = bulletin.words, {}
    plans = {row.analysis: row for row in bulletin.source.lookup("from stg_regressions")}
    for first, *_ in grouped(rows, "analysis"):
        plan = plans.get(first.analysis)
        parts = _scope(bulletin, plan) if plan else [words.label("analysis", first.analysis)]
        terms = (plan.adjust_for or "").replace(",", " ").split() if plan else []
        analyses[first.analysis] = Row(
            variable=first.exposure,
            ratio="Rate ratio" if first.model == "poisson" else "Odds ratio",
            design="counts" if first.weighting == "registered" else "follow_up",
            place=(
                first.weighting == "unweighted",
                len(parts),
                first.weighting != bulletin.settings["weighting"],
            ),
            scope="; ".join([*parts, words.in_sentence("weighting", first.weighting)]),
            terms=listed(
                [PLAIN_WORDS.get(term) or words.in_sentence("variable", term) for term in terms]
            ),
        )
    namesakes = Counter((one.variable, one.scope) for one in analyses.values())
    for name, one in analyses.items():
        is_named = words.has_label("analysis", name) or namesakes[one.variable, one.scope] > 1
        one.scope = one.scope[0].upper() + one.scope[1:]
        one.name = words.label("analysis", name) if is_named else one.scope
    return analyses


def _scope(bulletin: Bulletin, plan: Row) -> list[str]:
    first, last = plan.age_from or 0, plan.age_to
    ages = f"{first}+" if last is None or last >= OLDEST_AGE else f"{first}-{last}"
    parts = [
        plan.sex not in (None, "all") and bulletin.words.label("sex", plan.sex).lower(),
        ages != "0+" and age_span(ages),
        plan.cause not in (None, "all") and bulletin.words.in_sentence("cause", plan.cause),
        plan.follow_up_from and f"from year {plan.follow_up_from + 1} of follow-up",
    ]
    return [part for part in parts if part]


def _view(bulletin: Bulletin, parts: list[list[Row]], analysis: Row, how: str) -> View | None:
    words, first = bulletin.words, parts[0][0]
    is_linked = any(
        study.design == "census" and first.cohort in study.cohorts for study in bulletin.studies
    )
    year = bulletin.period(
        "census" if is_linked and analysis.design != "counts" else analysis.design, first.cohort
    )
    marks = [
        mark
        for rows in parts
        for mark in level_marks(
            bulletin,
            rows,
            "ratio",
            words.label("(adjustment)", rows[0].adjustment)
            if hasattr(rows[0], "adjustment")
            else "",
        )
    ]
    title = f"{analysis.ratio}s {words.by(first.variable)}"
    return chart(
        "dots",
        {"variable": words.variable(first.variable), "show": analysis.name, "cohort": year},
        f"{title}, {how} for {analysis.terms}" if analysis.terms else title,
        f"{year}. {analysis.scope}",
        ["Adjustment", words.variable(first.variable), analysis.ratio],
        marks,
        line=1,
        log=True,
    )
