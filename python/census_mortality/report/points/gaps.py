"""The points on death rates: each variable's gap, its gradient, causes and trend, and the total."""

from census_mortality.quoting import sql_text
from census_mortality.report import findings
from census_mortality.report.bulletin import Bulletin
from census_mortality.report.estimates import estimate
from census_mortality.report.leads import Comparison
from census_mortality.report.points import omissions
from census_mortality.report.points.point import Point, agreeing, for_each_sex
from census_mortality.report.source import Row
from census_mortality.report.trends import trends, with_change
from census_mortality.report.words import age_span


def of_gap(bulletin: Bulletin, comparison: Comparison) -> Point:
    words, gap = bulletin.words, comparison.gap
    point = Point(words.variable(gap.variable), [])
    if gap.rate_ratio:
        point.sentences.append(findings.of_ratio(words, gap, comparison.differs))
        point.rows.append(gap)
    if gap.is_clear:
        years = for_each_sex(
            bulletin,
            "cause_contributions",
            gap,
            f"level = {sql_text(gap.level)} and cause = 'all' and gap is not null",
            lambda rows: findings.of_lives(words, rows[0]),
        )
        point.sentences += years.sentences
        point.rows += years.rows
    point.sentences += omissions.caveats(words, comparison)
    return point


def of_gradient(bulletin: Bulletin, gap: Row) -> Point | None:
    if len(bulletin.words.scale(gap.variable)) <= 2 or not gap.variable_differs:
        return None
    slopes = for_each_sex(
        bulletin,
        "inequality_indices",
        gap,
        f"{agreeing(gap, 'age_range')} and cause = 'all' and method = 'linear' and sii is not null",
        lambda rows: findings.of_slope(estimate(rows[0], "sii"), variable_differs=True),
    )
    return Point("Gradient", slopes.sentences, slopes.rows)


def of_total(bulletin: Bulletin, total: Row) -> Point:
    def life(rows: list[Row]) -> str | None:
        years, ages = estimate(rows[0], "partial_life_expectancy"), bulletin.life_ages(rows[0])
        if not years.value or not ages:
            return None
        return f"{findings.life_expectancy(ages)} was {years.text(' years', decimals=1)}"

    whole = "(age_range, cause) = ('all', 'all')"
    lives = for_each_sex(bulletin, "years_of_life", total, whole, life)
    rate = estimate(total, "standardised_rate").text(findings.PER_100000)
    return Point(
        "Overall",
        [f"The age-standardised rate was {rate}", *lives.sentences],
        [total, *lives.rows],
    )


def of_causes(bulletin: Bulletin, gap: Row) -> Point | None:
    if not gap.is_clear:
        return None
    causes = for_each_sex(
        bulletin,
        "cause_contributions",
        gap,
        f"level = {sql_text(gap.level)} and cause <> 'all'",
        lambda rows: findings.of_causes(bulletin.words, rows, bulletin.broad_causes),
    )
    if not causes.rows or age_span(causes.rows[0].ages) == bulletin.ages(gap):
        return Point("Causes", causes.sentences)
    reference = findings.both_names(bulletin.words, causes.rows[0])[1]
    return Point(f"Causes ({age_span(causes.rows[0].ages)}; against {reference})", causes.sentences)


def of_trend(bulletin: Bulletin, lead: Row) -> Point | None:
    """The verdicts allow for any choice of level. bi.trends has gaps, and not everyone's rate."""
    own = f"sex = 'all' and {agreeing(lead, 'level', 'age_range')}"
    if lead.level == "all":
        rows = bulletin.rows("trend_verdicts", own)
    else:
        rows = bulletin.recommended("trend_verdicts", f"{own} and measure <> 'standardised_rate'")
    found = [with_change(row) for row in rows if row.study == lead.study]
    found.sort(key=lambda row: row.measure != "rate_ratio")
    if not (measured := trends(bulletin, found, bulletin.leading_rates)):
        return Point("Trend", [found[0].note]) if found and found[0].note else None
    whom = f" for {bulletin.words.in_sentence(lead.variable, lead.level)}" * (lead.level != "all")
    return Point(
        f"Trend ({measured[0].years(bulletin)}; {bulletin.ages(measured[0].rows[-1])})",
        [one.sentence(whom * (one is measured[0])) for one in measured],
        [one.change for one in measured],
    )
