"""The main points: which findings lead a report, and end a build."""

import re
import textwrap
from collections.abc import Iterator

from census_mortality.report import findings, leads
from census_mortality.report.bulletin import Bulletin
from census_mortality.report.points import gaps, omissions
from census_mortality.report.points.linkage import of_linkage
from census_mortality.report.points.point import Point, has_both_sexes
from census_mortality.report.populations import first_ages
from census_mortality.report.source import Row, grouped

MOST_GAPS = 3
# Parts of notes that are about columns which no point quotes, or that its sentence has said.
OF_OTHER_FIGURES = (
    "attributable|SMR|^This tests little|^Another level rests|^No relative linkage|add (them )?up"
    "|^It counts only|^This method joins"
)
HOW_TO_READ = "Brackets give 95% intervals: the range of values that the data support."
UNJUDGED = (
    "Ratios are adjusted for age alone, and no trend is judged, because the tables of bi are not "
    "here. Rebuild the file, or release bi too, with its weighting."
)


class MainPoints:
    """Of the first study in full, and of each other in one point."""

    def __init__(self, bulletin: Bulletin) -> None:
        self.bulletin, self.words = bulletin, bulletin.words
        self.comparisons = leads.comparisons(bulletin)
        self.lead: Row | None = None
        self.points = [point for point in self._points() if point and point.sentences]

    @property
    def scope(self) -> str:
        if not (lead := self.lead):
            return ""
        allowing = f"Rates allow for differences in {self._adjusted_for(lead)}."
        if lead.level != "all":
            allowing += " Findings allow for the number of comparisons."
            allowing += f" {UNJUDGED}" * (not getattr(lead, "is_judged", True))
        return f"{'; '.join(self._usual())}. {allowing} {HOW_TO_READ}"

    def notes(self) -> list[str]:
        """Each under the first point that quotes a row with it."""
        reason = self.lead and self.bulletin.why_weighting(self.lead.study)
        topics: dict[str, str] = {reason: "Weights"} if reason else {}
        for point in self.points:
            for part in (part for row in point.rows if row.note for part in row.note.split(". ")):
                if not re.search(OF_OTHER_FIGURES, part):
                    topics.setdefault(part, point.topic.partition(" (")[0])
        first = [one for one in self.comparisons if self.lead and one.gap.study == self.lead.study]
        others = omissions.of_other_variables(self.words, first[MOST_GAPS:])
        topics |= dict.fromkeys(others, "Other variables")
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
        bulletin = self.bulletin
        for study in bulletin.studies:
            own = [one for one in self.comparisons if one.gap.study == study]
            ratios = [one.gap for one in own if one.gap.rate_ratio]
            totals = leads.totals(bulletin, study)
            if self.lead:
                yield from map(self._gap, own[:1])
                yield from map(self._overall, totals * (not ratios))
            elif own or totals:
                lead = self.lead = (ratios or totals or [own[0].gap])[0]
                yield from map(self._gap, own[:MOST_GAPS])
                if sum(one.differs for one in own) < MOST_GAPS:
                    yield from (gaps.of_gradient(bulletin, lead), *map(self._overall, totals))
                yield from (gaps.of_causes(bulletin, lead), gaps.of_trend(bulletin, lead))
                yield of_linkage(bulletin, lead)
        if not self.lead:
            yield from (of_linkage(bulletin, None), *self._life_tables())

    def _gap(self, comparison: leads.Comparison) -> Point:
        point, gap = gaps.of_gap(self.bulletin, comparison), comparison.gap
        if gap.rate_ratio and self._adjusted_for(gap) != self._adjusted_for(self.lead or gap):
            point.sentences.append(f"This ratio allows for {self._adjusted_for(gap)}")
        return self._scoped(point, gap)

    def _overall(self, total: Row) -> Point:
        return self._scoped(gaps.of_total(self.bulletin, total), total)

    def _scoped(self, point: Point, row: Row) -> Point:
        """Its topic gains what sets it apart from the scope of the rest."""
        own = [part for part in self.bulletin.about(row).split("; ") if part not in self._usual()]
        return Point(point.topic + f" ({'; '.join(own)})" * bool(own), point.sentences, point.rows)

    def _adjusted_for(self, row: Row) -> str:
        is_by_sex = row.adjusted_for != "age" and has_both_sexes(self.bulletin, row)
        return "age and sex" if is_by_sex else "age"

    def _usual(self) -> list[str]:
        """The parts of the scope."""
        return self.bulletin.about(self.lead).split("; ") if self.lead else []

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
