"""The point on how many deaths were linked, and what that could do to the leading gap."""

from census_mortality.report import findings
from census_mortality.report.bulletin import Bulletin
from census_mortality.report.estimates import estimate, percent
from census_mortality.report.points.point import Point, agreeing
from census_mortality.report.source import FROM_BI, Row, by_key, key_of

LINKED_BY = ("ethnicity", "deprivation", "age_band")


def of_linkage(bulletin: Bulletin, gap: Row | None) -> Point | None:
    """With no gap to explain, it says who was linked least."""
    if gap and gap.study.design != "census":
        return None
    source, known = bulletin.source, "linked_share is not null"
    shares = source.rows(f"{FROM_BI}linkage_rates", known) or source.rows("linkage_rates", known)
    cohort = gap.cohort if gap else max((row.cohort for row in shares), default=None)
    tables = by_key([row for row in shares if row.cohort == cohort], "variable")
    point = Point("Linkage", [])
    for total in tables.get(("all",), []):
        linked = f"{percent(total.linked_share)} of {total.actual_deaths:,} deaths were linked"
        point.sentences.append(f"In the {cohort} cohort, {linked} to a census record")
        if total.linked_share == 1:
            return point
    if gap and gap.study.weighting == "unweighted":
        point.sentences.append(
            "These points are not weighted for the rest, so their rates are too low"
        )
    elif gap and gap.is_clear:
        _explain(bulletin, gap, point)
    if not gap or not gap.is_clear or not point.sentences:
        spreads = (
            findings.of_linked_shares(bulletin.words, tables.get((name,), [])) for name in LINKED_BY
        )
        point.sentences += filter(None, spreads)
    return point


def _explain(bulletin: Bulletin, gap: Row, point: Point) -> None:
    level = bulletin.words.in_sentence(gap.variable, gap.level)
    same = ("study", "cohort", "sex", "age_range", "variable", "level")
    for plain in by_key(bulletin.unweighted_rates, *same).get(key_of(gap, *same), []):
        if plain.rate_ratio:
            ratio = estimate(plain, "rate_ratio").text(null=1)
            point.sentences.append(
                f"Without weights for unlinked deaths, the ratio for {level} would be {ratio}"
            )
    own = agreeing(gap, "sex", "level", "cohort", "age_range")
    curve = bulletin.source.rows(
        "linkage_sensitivity", f"{own} and assumption = 'relative_linkage'"
    )
    # The curve allows for age alone, and is under the var weighting. Its start is at the value 1.
    start = next((row.rate_ratio for row in curve if row.value == 1), None)
    finding = start and findings.of_sensitivity(bulletin.words, curve, gap.rate_ratio / start)
    if finding:
        point.sentences.append(finding[0])
        point.rows.append(finding[1])
