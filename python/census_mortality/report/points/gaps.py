"""The points on death rates: each variable's gap, its gradient, causes and trend, and the total."""

from census_mortality.quoting import sql_text
from census_mortality.report import findings
from census_mortality.report.bulletin import Bulletin
from census_mortality.report.estimates import estimate
from census_mortality.report.leads import Comparison
from census_mortality.report.points import omissions
from census_mortality.report.points.point import Point, agreeing, for_each_sex
from census_mortality.report.source import Row, grouped
from census_mortality.report.trends import changes, trends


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
            lambda rows: findings.of_years(words, rows[0], is_named=False),
        )
        point.sentences += years.sentences
        point.rows += years.rows
    point.sentences += omissions.caveats(words, comparison)
    if gap.weighting != gap.study.weighting:
        missed = f"The usual weights miss the actual deaths {words.by(gap.variable)}"
        missed += " in at least one period" * (len(gap.study.cohorts) > 1)
        point.sentences.append(f"{missed}, so this point uses weights that meet them")
    return point


def of_gradient(bulletin: Bulletin, gap: Row) -> Point | None:
    if len(bulletin.words.scale(gap.variable)) <= 2 or not bulletin.is_clear(gap, "all"):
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
        if not rows[0].ex or total.age_range != "all":
            return None
        years = estimate(rows[0], "ex").text(" years", decimals=1)
        return f"{findings.life_expectancy(f'{rows[0].age}+')} was {years}"

    lives = for_each_sex(bulletin, "group_life_tables", total, "true", life)
    rate = estimate(total, "standardised_rate").text(findings.PER_100000)
    return Point(
        "Overall",
        [f"The age-standardised rate was {rate}", *lives.sentences],
        [total, *(rows[0] for rows in grouped(lives.rows, "sex"))],
    )


def of_causes(bulletin: Bulletin, gap: Row) -> Point | None:
    if not gap.is_clear:
        return None
    causes = for_each_sex(
        bulletin,
        "cause_contributions",
        gap,
        f"level = {sql_text(gap.level)}",
        lambda rows: findings.of_causes(bulletin.words, rows, bulletin.broad_causes),
    )
    return Point("Causes", causes.sentences)


def of_trend(bulletin: Bulletin, lead: Row) -> Point | None:
    """Of the latest and longest run of cohorts. trend_verdicts allows for any choice of level."""
    measures = ["standardised_rate"] if lead.level == "all" else ["rate_ratio", "rate_difference"]
    own = f"sex = 'all' and {agreeing(lead, 'level')} and measure in {measures}"
    found = [row for row in changes(bulletin, own) if row.study == lead.study and row.verdict]
    if not (measured := trends(bulletin, found)):
        return Point("Trend", [found[0].note]) if found and found[0].note else None
    ages = max(
        (one.change for one in measured),
        key=lambda row: (row.last_cohort, row.slope_cohorts, row.age_range == lead.age_range),
    ).age_range
    chosen = [one for one in measured if one.change.age_range == ages]
    chosen.sort(key=lambda one: measures.index(one.change.measure))
    whom = f" for {bulletin.words.in_sentence(lead.variable, lead.level)}" * (lead.level != "all")
    covered = bulletin.ages(chosen[0].rows[-1])
    return Point(
        f"Trend ({chosen[0].years(bulletin)}; {covered})",
        [one.sentence(whom * (one is chosen[0])) for one in chosen],
        [one.change for one in chosen],
    )
