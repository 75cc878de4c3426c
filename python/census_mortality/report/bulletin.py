"""What a report is about: its studies, and their rows."""

from dataclasses import dataclass
from functools import cached_property

from census_mortality.quoting import sql_text
from census_mortality.reading.outlines import Ring
from census_mortality.report.coverage import Coverage
from census_mortality.report.palette import Palette
from census_mortality.report.source import FROM_BI, Key, Row, Source, grouped
from census_mortality.report.verdicts import with_verdicts
from census_mortality.report.words import level_key

NAMES = {"census": "Linked census", "follow_up": "Follow-up study", "counts": "Registered deaths"}
SEXES = ("all", "female", "male")


@dataclass(frozen=True)
class Study:
    """The cohorts of one design, with the weighting under which they are shown."""

    design: str
    weighting: str
    cohorts: tuple[int, ...]

    @property
    def name(self) -> str:
        return "Survey" if self.weighting == "survey" else NAMES[self.design]


class Bulletin(Coverage):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.palette = Palette(self.words)

    @cached_property
    def studies(self) -> list[Study]:
        tables = self.source.tables
        found = tables.whole("mortality_rates").select("cohort", "weighting").distinct().fetchall()
        linked = {cohort for cohort, weighting in found if weighting.startswith("w_")}
        designs: dict[str, dict[str, list[int]]] = {design: {} for design in NAMES}
        for cohort, weighting in sorted(found):
            if weighting in tables.selection.rows.get("weightings", [weighting]):
                of_people = "census" if cohort in linked else "follow_up"
                design = "counts" if weighting == "registered" else of_people
                designs[design].setdefault(weighting, []).append(cohort)
        return [
            Study(design, weighting, tuple(cohorts[weighting]))
            for design, cohorts in designs.items()
            for weighting in self.in_preference(list(cohorts))[:1]
        ]

    def in_preference(self, weightings: list[str]) -> list[str]:
        """The one that the schema bi shows comes first. A release may have left it out."""
        shown, own = self._shown_weightings, self.settings["weighting"]
        return sorted(
            weightings,
            key=lambda one: (
                one not in shown,
                one != own,
                one == "unweighted",
                one != "w_age_eth",
                one,
            ),
        )

    @cached_property
    def _shown_weightings(self) -> dict[str, str | None]:
        """A census's, with the reason for it. The other designs have no choice to make."""
        rows = self.source.lookup("from built.work.int_bi__years where design = 'census'")
        return {row.weighting: row.reason for row in rows}

    def why_weighting(self, study: Study) -> str | None:
        """The reason, if the study is not shown under the var weighting."""
        return self._shown_weightings.get(study.weighting)

    def rows(self, table: str, condition: str = "true", weighting: str | None = None) -> list[Row]:
        """In the page's order, each with its `study`, and under its weighting or the one given."""
        year = "last_cohort" if "trend" in table else "cohort"
        found = []
        for study in self.studies:
            if weighting and study.design == "counts":
                continue
            own = f"weighting = {sql_text(weighting or self._weighting(table, study))}"
            rows = self.source.rows(
                table, f"({condition}) and {own} and {year} in {list(study.cohorts)}"
            )
            found += self.in_order([Row(**vars(row), study=study) for row in rows])
        return found

    def _weighting(self, table: str, study: Study) -> str:
        """Some released tables have only the var weighting."""
        own = f"weighting = {sql_text(study.weighting)}"
        is_lacking = self.why_weighting(study) and not self.source.rows(table, own, most=1)
        return self.settings["weighting"] if is_lacking else study.weighting

    def recommended(self, table: str, condition: str = "true") -> list[Row]:
        """The rows of the schema bi that come from a table of main, with that table's columns. A
        study that has none there takes the table's own."""
        held = {row.study for row in self.rows(FROM_BI + table)}
        others = (row for row in self.rows(table, condition) if row.study not in held)
        return [*self.rows(FROM_BI + table, condition), *others]

    @cached_property
    def leading_rates(self) -> list[Row]:
        """Those of bi.rates. Without it, each variable takes the first age range that has rates."""
        found = self.rows(FROM_BI + "gap_verdicts", "sex = 'all'")
        held = {row.study for row in found}
        others = [row for row in self.rates if row.sex == "all" and row.study not in held]
        for rows in grouped(others, "study", "variable"):
            column = "standardised_rate" if rows[0].variable == "all" else "rate_ratio"
            known = (row for row in rows if getattr(row, column) and row.level != "missing")
            ages = next(known, rows[0]).age_range
            found += [
                Row(**vars(row) | {"variable_differs": self.is_clear(row, "all")})
                for row in rows
                if row.age_range == ages
            ]
        return found

    def in_order(self, rows: list[Row]) -> list[Row]:
        ranges = ["all", *self.settings["age_ranges"]]
        compared = list(self.settings["compare_by"] or [])
        places = {}
        for variable, level in {
            (getattr(row, "variable", ""), getattr(row, "level", "")) for row in rows
        }:
            position = compared.index(variable) if variable in compared else len(compared)
            places[variable, level] = position, variable, self.words.place(variable, level)
        return sorted(
            rows,
            key=lambda row: (
                places[getattr(row, "variable", ""), getattr(row, "level", "")],
                getattr(row, "cohort", 0),
                SEXES.index(getattr(row, "sex", "all")),
                ranges.index(getattr(row, "age_range", "all")),
                getattr(row, "age", 0),
            ),
        )

    @cached_property
    def rates(self) -> list[Row]:
        """Those of all causes, adjusted for sex where they can be, with their verdicts."""
        return self._rates(None)

    @cached_property
    def unweighted_rates(self) -> list[Row]:
        return self._rates("unweighted")

    def _rates(self, weighting: str | None) -> list[Row]:
        return with_verdicts(
            self.rows("mortality_rates", "cause = 'all'", weighting),
            self.rows("gap_verdicts", weighting=weighting),
        )

    @cached_property
    def _clear(self) -> set[Key]:
        return {
            (row.study, row.cohort, row.sex, row.variable, level, ages)
            for row in self.rates
            if row.is_clear or getattr(row, "variable_differs", False)
            for level in (row.level if row.is_clear else "all", "all")
            for ages in (row.age_range, None)
        }

    def is_clear(self, row: Row, level: str | None = None) -> bool:
        """Whether the death rate of a row's level clearly differs from the reference's: in the
        row's age range, or in any if it has none. The level `all` asks about the whole variable."""
        scope = row.study, row.cohort, row.sex, row.variable
        return (*scope, level or row.level, getattr(row, "age_range", None)) in self._clear

    def by_group(self, rows: list[Row]) -> list[Row]:
        """The rows of each variable. A study that has none is shown by sex."""
        compared = {row.study for row in rows if row.variable != "all"}
        return [
            row
            if row.study in compared
            else Row(**vars(row) | {"variable": "sex", "level": row.sex, "sex": "all"})
            for row in rows
            if row.variable != "all" or row.study not in compared
        ]

    @cached_property
    def broad_causes(self) -> set[str]:
        rows = self.source.lookup("select broad_cause from stg_causes")
        return {row.broad_cause for row in rows}

    @cached_property
    def outlines(self) -> dict[str, list[Ring]]:
        """Each region's rings, under the key of its name."""
        found: dict[str, list[Ring]] = {}
        for row in self.source.lookup(
            "select region, outline from stg_boundaries order by file, file_row, outline"
        ):
            points = (point.split(",") for point in row.outline.split())
            found.setdefault(level_key(row.region), []).append(
                [(int(x), int(y)) for x, y in points]
            )
        return found

    def about(self, row: Row) -> str:
        """As in "Linked census, 2001; both sexes; ages 25–64"."""
        parts = [f"{row.study.name}, {self.period(row.study.design, row.cohort)}"]
        if row.weighting != row.study.weighting:
            parts.append(self.words.in_sentence("weighting", row.weighting))
        parts.append(self.sex(row).lower())
        if hasattr(row, "age_range"):
            parts.append(self.ages(row))
        return "; ".join(parts)

    def picks(self, row: Row, **more: str | None) -> dict[str, str]:
        """What a reader chooses to reach the row's chart. None takes a choice away."""
        picks = {
            "data": row.study.name,
            "variable": self.words.variable(row.variable),
            "cohort": self.period(row.study.design, row.cohort),
            "sex": self.words.label("sex", row.sex),
        }
        if hasattr(row, "age_range"):
            picks["ages"] = row.age_range.replace("-", "–").replace("all", "All covered")
        return {name: value for name, value in (picks | more).items() if value is not None}
