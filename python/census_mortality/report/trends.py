"""Each figure's run over the cohorts that can be compared, with the verdict on its trend."""

from dataclasses import dataclass

from census_mortality.report.bulletin import Bulletin
from census_mortality.report.estimates import Estimate, estimate
from census_mortality.report.findings import PER_100000, of_change
from census_mortality.report.source import Row, by_key, key_of

KEY = ("study", "variable", "level", "sex", "age_range")
SCOPE = ("cohort", "weighting", "sex", "age_range")
INDICES = ("sii", "rii")
ALIKE = ("compared_ages", "only_sex", "bands")
# Each measure's name in a sentence, its value where there is no gap, and its unit.
MEASURES = {
    "standardised_rate": ("The death rate", None, PER_100000),
    "rate_ratio": ("The relative gap", 1, " times"),
    "rate_difference": ("The absolute gap", 0, PER_100000),
    "rii": ("The relative gradient", 1, " times"),
    "sii": ("The absolute gradient", 0, PER_100000),
}


@dataclass
class Trend:
    change: Row
    rows: list[Row]

    @property
    def estimates(self) -> list[Estimate]:
        return [estimate(row, self.change.measure) for row in self.rows]

    def sentence(self, of_whom: str = "") -> str:
        subject, _, unit = MEASURES[self.change.measure]
        if not self.change.verdict:
            return f"{subject}{of_whom}, over time"
        first, last = (self.estimates[end].value or 0 for end in (0, -1))
        return of_change(subject + of_whom, self.change, first, last, unit)

    def years(self, bulletin: Bulletin) -> str:
        ends = (bulletin.period(self.change.study.design, self.rows[end].cohort) for end in (0, -1))
        return " to ".join(ends)


def with_change(trend: Row) -> Row:
    """A row of trend_verdicts gains the change that its slope gives. A row of bi.trends keeps its
    own change from end to end, if that interval tells the same story as the verdict."""
    own = estimate(trend, "change")
    if own.value is not None and bool(own.side_of(0)) == (trend.verdict != "no clear change"):
        return Row(**vars(trend), is_fitted=False)
    change = estimate(trend, "slope_per_year").times(trend.last_cohort - trend.first_cohort)
    figures = dict(zip(("change", "change_low", "change_high"), change, strict=True))
    return Row(**vars(trend) | figures, is_fitted=trend.slope_cohorts and trend.slope_cohorts > 2)


def changes(bulletin: Bulletin, condition: str = "true") -> list[Row]:
    """The rows of trend_verdicts, each with its `change`. The indices have no verdict, and neither
    has any figure where that table is not at hand."""
    judged = [with_change(row) for row in bulletin.rows("trend_verdicts", condition)]
    has_verdicts = bulletin.source.rows("trend_verdicts", most=1)
    measures = list(INDICES if has_verdicts else MEASURES)
    others = bulletin.rows(
        "inequality_trends", f"cause = 'all' and measure in {measures} and {condition}"
    )
    return bulletin.in_order(judged + [Row(**vars(row), verdict=None) for row in others])


def trends(bulletin: Bulletin, found: list[Row], rates: list[Row] | None = None) -> list[Trend]:
    """Of these changes, those that could be measured, with their runs among `rates`."""
    indices = bulletin.rows("inequality_indices", "cause = 'all' and method = 'linear'")
    of_indices = by_key([Row(**vars(row), level="all") for row in indices], *KEY)
    of_rates = by_key(rates or bulletin.rates, *KEY)
    scopes = {
        key_of(row, *SCOPE, "variable"): key_of(row, *ALIKE)
        for row in bulletin.source.lookup("from int_gaps__trend_conditions where level = 'all'")
    }

    def basis(row: Row, measure: str) -> tuple[object, ...]:
        """A year between the two ends is drawn only if it can be compared with them."""
        is_of_cohort = row.level == "all" and measure == "standardised_rate"
        scope = scopes.get((*key_of(row, *SCOPE), "all" if is_of_cohort else row.variable))
        return scope, row.reference_level if measure.startswith("rate") else None

    measured = []
    for change in (row for row in found if row.change is not None):
        runs = of_indices if change.measure in INDICES else of_rates
        run = runs.get(key_of(change, *KEY), [])
        rows = [row for row in run if change.first_cohort <= row.cohort <= change.last_cohort]
        if len(rows) > 1 and all(getattr(rows[end], change.measure) is not None for end in (0, -1)):
            last = basis(rows[-1], change.measure)
            alike = [row for row in rows[1:] if basis(row, change.measure) == last]
            measured.append(Trend(change, [rows[0], *alike]))
    return measured
