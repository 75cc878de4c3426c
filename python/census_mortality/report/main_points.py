"""The main points: which findings lead a report, and end a build."""

import math
import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, field

from census_mortality.quoting import sql_text
from census_mortality.report import findings, leads
from census_mortality.report.bulletin import Bulletin
from census_mortality.report.estimates import estimate, percent
from census_mortality.report.populations import first_ages
from census_mortality.report.source import Row, by_key, grouped
from census_mortality.report.trends import changes, trends

MOST_GAPS, MANY_LEVELS = 3, 5
# Parts of notes that are about columns which no point quotes, or that its sentence has said.
OF_OTHER_FIGURES = "attributable|SMR|^This tests little"
LINKED_BY = ("ethnicity", "deprivation", "age_band")
# A ratio this many of its interval's widths from 1 owes little to having been picked.
BEYOND_CHANCE = 1
HOW_TO_READ = (
    "Rates allow for differences in age. "
    "Brackets give 95% intervals: the range of values that the data support."
)


@dataclass
class Point:
    topic: str
    sentences: list[str]
    # Those that it quotes, for their notes.
    rows: list[Row] = field(default_factory=list)

    @property
    def text(self) -> str:
        return " ".join(f"{sentence}." for sentence in self.sentences)


class MainPoints:
    """Of the first study in full, and of each other in one point."""

    def __init__(self, bulletin: Bulletin) -> None:
        self.bulletin, self.words = bulletin, bulletin.words
        self.gaps = leads.widest_gaps(bulletin)
        self.lead: Row | None = None
        self.points = [point for point in self._points() if point and point.sentences]

    @property
    def scope(self) -> str:
        return f"{self.bulletin.about(self.lead)}. {HOW_TO_READ}" if self.lead else ""

    def notes(self) -> list[str]:
        """Each under the first point that quotes a row with it."""
        topics: dict[str, str] = {}
        for point in self.points:
            for part in (part for row in point.rows if row.note for part in row.note.split(". ")):
                if not re.search(OF_OTHER_FIGURES, part):
                    topics.setdefault(part, point.topic.partition(" (")[0])
        return [f"{topic}: {part}" for part, topic in topics.items()]

    def lines(self) -> Iterator[str]:
        """For a terminal, which a label's control characters could steer."""
        marks = "".join(f" [{mark}]" for mark in self.bulletin.source.marks)
        points = [f"- {point.topic}. {point.text}" for point in self.points]
        notes = [f"Note on {note[0].lower()}{note[1:]}." for note in self.notes()]
        for text in [f"Main points{marks}", self.scope, *points, *notes] if points else []:
            plain = re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text).translate(
                str.maketrans("−–“”’", '--""\'')
            )
            yield from textwrap.wrap(plain, 120, subsequent_indent="  ", break_on_hyphens=False)

    def _points(self) -> Iterator[Point | None]:
        for study in self.bulletin.studies:
            gaps = [gap for gap in self.gaps if gap.study == study]
            totals = leads.totals(self.bulletin, study)
            if self.lead:
                yield from [*map(self._gap, gaps[:1])] or map(self._overall, totals)
            elif gaps or totals:
                lead = self.lead = (gaps or totals)[0]
                yield from map(self._gap, gaps[:MOST_GAPS])
                if len(gaps) < MOST_GAPS:
                    yield from (*map(self._gradient, gaps[:1]), *map(self._overall, totals))
                yield from (self._causes(lead), self._trend(lead), self._linkage(lead))
        if not self.lead:
            yield from (self._linkage(None), *self._life_tables())

    def _like(self, table: str, row: Row, *names: str, weighting: str | None = None) -> list[Row]:
        """The rows that agree with this one in its study, its level and these columns."""
        found = self.bulletin.rows(table, _agreeing(row, "level", *names), weighting)
        return [other for other in found if other.study == row.study]

    def _topic(self, name: str, row: Row) -> str:
        """With what sets it apart from the scope of the rest."""
        own, usual = (self.bulletin.about(one).split("; ") for one in (row, self.lead or row))
        differing = [part for part in own if part not in usual]
        return name + f" ({'; '.join(differing)})" * bool(differing)

    def _gap(self, gap: Row) -> Point:
        years = [
            row
            for row in self._like("cause_contributions", gap, "cohort", "cause")
            if row.gap is not None
        ]
        is_clear = estimate(gap, "rate_ratio").side_of(1)
        sentences = ["No group stood out"] * (not is_clear and self.words.count(gap.variable) > 2)
        sentences += [findings.of_ratio(self.words, gap)]
        sentences += [findings.of_years(self.words, row, is_named=False) for row in years]
        is_picked = gap.level not in self.words.scale(gap.variable)[-1:]
        is_near = abs(math.log(gap.rate_ratio)) < BEYOND_CHANCE * leads.log_width(gap, "rate_ratio")
        if is_clear and is_picked and is_near and self.words.count(gap.variable) > MANY_LEVELS:
            sentences.append("It is the widest of many gaps, so chance may have a part in it")
        return Point(self._topic(self.words.variable(gap.variable), gap), sentences, [gap, *years])

    def _gradient(self, gap: Row) -> Point:
        own = _agreeing(gap, "cohort", "cause", "age_range")
        fits = self.bulletin.rows(
            "inequality_indices", f"{own} and method = 'linear' and sii is not null"
        )
        fits = [
            row
            for row in fits
            if row.study == gap.study and len(self.words.scale(gap.variable)) > 2
        ]
        return Point("Gradient", [findings.of_slope(estimate(row, "sii")) for row in fits], fits)

    def _overall(self, total: Row) -> Point:
        rate = estimate(total, "standardised_rate").text(findings.PER_100000)
        point = Point(
            self._topic("Overall", total), [f"The age-standardised rate was {rate}"], [total]
        )
        for row in self._like(
            "group_life_tables", Row(**vars(total) | {"variable": "all"}), "cohort"
        )[:1]:
            if row.ex and total.age_range == "all":
                years = estimate(row, "ex").text(" years", decimals=1)
                point.sentences.append(f"{findings.life_expectancy(f'{row.age}+')} was {years}")
                point.rows.append(row)
        return point

    def _causes(self, gap: Row) -> Point | None:
        rows = self._like("cause_contributions", gap, "cohort")
        sentence = rows and findings.of_causes(self.words, rows, self.bulletin.broad_causes)
        return Point("Causes", [sentence]) if sentence else None

    def _trend(self, lead: Row) -> Point | None:
        measures = (
            ["standardised_rate"] if lead.level == "all" else ["rate_ratio", "rate_difference"]
        )
        found = changes(self.bulletin, f"{_agreeing(lead, 'level')} and measure in {measures}")
        found = [row for row in found if row.study == lead.study]
        if not (measured := trends(self.bulletin, found)):
            return Point("Trend", [found[0].note]) if found and found[0].note else None
        ranges = [one.change.age_range for one in measured]
        ages = lead.age_range if lead.age_range in ranges else ranges[0]
        chosen = [one for one in measured if one.change.age_range == ages]
        chosen.sort(key=lambda one: measures.index(one.change.measure))
        whom = f" for {self.words.in_sentence(lead.variable, lead.level)}" * (lead.level != "all")
        covered = self.bulletin.ages(chosen[0].rows[-1])
        return Point(
            f"Trend ({chosen[0].years(self.bulletin)}; {covered})",
            [one.sentence(whom * (one is chosen[0])) for one in chosen],
            [one.change for one in chosen],
        )

    def _linkage(self, gap: Row | None) -> Point | None:
        """With no gap to explain, it says who was linked least."""
        if gap and gap.study.design != "census":
            return None
        shares = self.bulletin.source.rows("linkage_rates", "linked_share is not null")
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
        elif gap and gap.level != "all":
            self._explain(gap, point)
        if not gap or gap.level == "all" or not point.sentences:
            spreads = (
                findings.of_linked_shares(self.words, tables.get((name,), [])) for name in LINKED_BY
            )
            point.sentences += filter(None, spreads)
        return point

    def _explain(self, gap: Row, point: Point) -> None:
        level = self.words.in_sentence(gap.variable, gap.level)
        for plain in self._like(
            "mortality_rates", gap, "cohort", "cause", "age_range", weighting="unweighted"
        ):
            if plain.rate_ratio:
                ratio = estimate(plain, "rate_ratio").text(null=1)
                point.sentences.append(
                    f"Without weights for unlinked deaths, the ratio for {level} would be {ratio}"
                )
        curves = self._like("linkage_sensitivity", gap, "cohort", "age_range")
        finding = findings.of_sensitivity(
            self.words, [row for row in curves if row.assumption == "relative_linkage"]
        )
        if finding:
            point.sentences.append(finding[0])
            point.rows.append(finding[1])

    def _life_tables(self) -> Iterator[Point]:
        """Where there are no rates. Most such tables have no intervals, so nothing is compared."""
        for rows in grouped(first_ages(self.bulletin), "source"):
            of_one = grouped(rows, "variable")[0]
            last = max(of_one, key=lambda row: row.cohort)
            table = [row for row in of_one if row.cohort == last.cohort]
            sentences = [
                findings.of_populations(self.words, own) for own in grouped(table, "sex", "age")
            ]
            yield Point(
                f"{self.words.label('(source)', last.source)} ({last.years})", sentences, table
            )


def _agreeing(row: Row, *names: str) -> str:
    columns = ("sex", "variable", *names)
    return " and ".join(f"{name} = {sql_text(str(getattr(row, name)))}" for name in columns)
