"""Each figure's run over the cohorts, where inequality_trends lets them be compared."""

from dataclasses import dataclass

from census_mortality.report.bulletin import Bulletin
from census_mortality.report.estimates import Estimate, estimate
from census_mortality.report.findings import PER_100000, of_change
from census_mortality.report.source import Row, by_key, key_of

KEY = ("study", "variable", "level", "sex", "age_range")
SCOPE = ("cohort", "weighting", "sex", "age_range")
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
        subject, null, unit = MEASURES[self.change.measure]
        first, last = (self.estimates[end].value or 0 for end in (0, -1))
        return of_change(
            subject + of_whom, estimate(self.change, "change"), first, last, null, unit
        )

    def years(self, bulletin: Bulletin) -> str:
        ends = (bulletin.period(self.change.study.design, self.rows[end].cohort) for end in (0, -1))
        return " to ".join(ends)


def changes(bulletin: Bulletin, condition: str = "true") -> list[Row]:
    chosen = f"cause = 'all' and measure in {list(MEASURES)} and {condition}"
    return bulletin.rows("inequality_trends", chosen)


def trends(bulletin: Bulletin, found: list[Row]) -> list[Trend]:
    """Of these changes, those that could be measured."""
    indices = bulletin.rows("inequality_indices", "cause = 'all' and method = 'linear'")
    of_indices = by_key([Row(**vars(row), level="all") for row in indices], *KEY)
    of_rates = by_key(bulletin.rates, *KEY)
    scopes = {
        key_of(row, *SCOPE, "variable"): key_of(row, *ALIKE)
        for row in bulletin.source.lookup("from int_gaps__trend_conditions where level = 'all'")
    }

    def basis(row: Row, measure: str) -> tuple[object, ...]:
        """inequality_trends checks only the two ends, so the years between are checked here."""
        is_of_cohort = row.level == "all" and measure == "standardised_rate"
        scope = scopes.get((*key_of(row, *SCOPE), "all" if is_of_cohort else row.variable))
        return scope, row.reference_level if measure.startswith("rate") else None

    measured = []
    for change in (row for row in found if row.change is not None):
        runs = of_indices if change.measure in ("sii", "rii") else of_rates
        run = runs.get(key_of(change, *KEY), [])
        rows = [row for row in run if change.first_cohort <= row.cohort <= change.last_cohort]
        if len(rows) > 1 and all(getattr(rows[end], change.measure) is not None for end in (0, -1)):
            last = basis(rows[-1], change.measure)
            alike = [row for row in rows[1:] if basis(row, change.measure) == last]
            measured.append(Trend(change, [rows[0], *alike]))
    return measured
