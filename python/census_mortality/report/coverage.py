"""The years, ages and sexes that a row covers, in words."""

from collections.abc import Sequence
from functools import cached_property

from census_mortality.report.source import Key, Row, Source, key_of
from census_mortality.report.words import Words, age_span

OLDEST_CLOSED_AGE = 95


class Coverage:
    def __init__(self, source: Source) -> None:
        self.source, self.settings = source, source.settings
        self.words = Words(source)

    @cached_property
    def _periods(self) -> dict[tuple[str, int], str]:
        """A period of counts is named by the years that it really has."""
        written = self.source.lookup("""
            select number::int as middle, coalesce(label, '') as label
            from int_staging__values
            where input = 'mortality_counts' and column_id = 'period'
        """)
        spans = {
            row.middle: row.label.split("-") if "-" in row.label else [row.middle]
            for row in written
        }
        names = {("counts", middle): _span(years) for middle, years in spans.items()}
        for period in self.settings.get("periods") or []:
            first, last = map(int, period.split("-"))
            within = [year for middle in spans if first <= middle <= last for year in spans[middle]]
            names["follow_up", (first + last) // 2] = _span([first, last])
            names["counts", (first + last) // 2] = _span(within or [first, last])
        return names

    def period(self, design: str, cohort: int) -> str:
        return self._periods.get((design, cohort), str(cohort))

    @cached_property
    def _covered(self) -> dict[Key, Row]:
        rows = self.source.lookup("from covered_ages where (sex, variable) = ('all', 'all')")
        return {(row.design, row.cohort): row for row in rows}

    @cached_property
    def _asked_of_some(self) -> dict[Key, Row]:
        """Where a variable is known at fewer ages than its cohort has, or of only one sex."""
        rows = self.source.lookup("""
            select distinct design, cohort, variable, sex, age_range, is_known_of_some, known_sex,
                first_age, end_age
            from int_rates__rate_keys
            join covered_ages using (design, cohort, variable, sex)
            where is_known_of_some or known_sex is not null
        """)
        return {
            key_of(row, "design", "cohort", "variable", "sex", "age_range"): row for row in rows
        }

    def _asked(self, row: Row) -> Row | None:
        scope = getattr(row, "variable", "all"), row.sex, getattr(row, "age_range", "all")
        return self._asked_of_some.get((row.study.design, row.cohort, *scope))

    def ages(self, row: Row) -> str:
        """Those that the row really covers within its range."""
        if getattr(row, "is_recommended", False):
            return age_span(row.ages)
        covered = self._covered.get((row.study.design, row.cohort))
        if not covered:
            return "all ages followed" if row.age_range == "all" else age_span(row.age_range)
        asked = self._asked(row)
        known = asked and asked.is_known_of_some and _within(row, asked)
        ages = age_span(_within(row, covered) or row.age_range)
        return f"{ages}, but groups are known only at {age_span(known)}" if known else ages

    @cached_property
    def _life_spans(self) -> dict[Key, str]:
        """A release may lack the rows of the oldest ages. An earlier file has only the rows."""
        rows = self.source.lookup("""
            select *, first_age as age, end_age - 1 as last_age, end_age = 999 as is_open
            from int_gaps__life_table_limits
        """) or self.source.lookup("""
            select cohort, weighting, variable, sex, min(age) as age,
                max(age + width - 1) as last_age, bool_or(width is null) as is_open
            from built.main.group_life_tables group by all
        """)
        return {
            key_of(row, "cohort", "weighting", "sex", "variable"): f"{row.age}"
            + ("+" if row.is_open else f"-{row.last_age}")
            for row in rows
        }

    def life_ages(self, row: Row) -> str | None:
        """Those of a row of years_of_life, as in 0+ or 25-64."""
        if getattr(row, "is_recommended", False):
            return row.ages
        if row.age_range != "all":
            return row.age_range
        table = key_of(row, "cohort", "weighting", "sex")
        return self._life_spans.get((*table, row.variable)) or self._life_spans.get((*table, "all"))

    def sex(self, row: Row) -> str:
        covered, asked = self._covered.get((row.study.design, row.cohort)), self._asked(row)
        sex = self.words.label(
            "sex", (row.sex == "all" and covered and covered.only_sex) or row.sex
        )
        if asked and asked.known_sex:
            return f"{sex}, but groups are known only of {self.words.label('sex', asked.known_sex)}"
        return sex


def _span(years: Sequence[int | str]) -> str:
    return "–".join(dict.fromkeys(str(end(map(int, years))) for end in (min, max)))


def _within(row: Row, covered: Row) -> str | None:
    """The part of the row's age range that is covered, if any is."""
    first, _, last = row.age_range.replace("all", "0+").rstrip("+").partition("-")
    is_open = covered.end_age > (998 if row.study.design == "counts" else OLDEST_CLOSED_AGE)
    ends = ([int(last)] if last else []) + [covered.end_age - 1] * (not is_open)
    start = max(int(first), covered.first_age)
    if not ends:
        return f"{start}+"
    return f"{start}-{min(ends)}" if start <= min(ends) else None
