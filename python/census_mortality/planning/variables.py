"""Which variables each analysis uses, and the few cross-tabulations that serve them all."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

from census_mortality.planning.categories import count_categories, further_columns
from census_mortality.planning.columns import DERIVED_COLUMNS, input_columns, sql_name
from census_mortality.planning.designs import INPUT_OF, Design, maximal
from census_mortality.planning.settings import SETTINGS, Grouping, Settings
from census_mortality.planning.sources import Sources
from census_mortality.problems import Problem
from census_mortality.reading.names import normal_name

COMPARE_BY = ("ethnicity", "deprivation", "income", "smoking", "region", "occupation_class")
RAKE_MARGINS = (
    ("age_group", "sex"),
    ("age_band", "sex", "ethnicity"),
    ("deprivation",),
    ("cause",),
    ("rurality",),
    ("region",),
)
LINKAGE_BY = ("territorial_authority", "sole_ethnicity")
BREAKDOWNS = (
    ("ethnicity",),
    ("income",),
    ("smoking",),
    ("ethnicity", "income"),
    ("ethnicity", "smoking"),
    ("smoking", "income"),
)
# Every cell of the census has these, so no cross-tabulation needs to name them.
IN_EVERY_CELL = {"sex", "age", "ethnicity"}


class Variables:
    """The categorical variables of each input, and the settings' choice of them."""

    def __init__(self, settings: Settings, sources: Sources) -> None:
        self.problems: list[Problem] = []
        self.on_deaths = _categorical("deaths", sources.columns_of("deaths"))
        self.on_census = _categorical("census", sources.columns_of("census"))
        self.default_groupings = self._default_groupings(sources)
        self.regressions = [
            [normal_name(name) for name in (row["exposure"], *row["adjust_for"].split())]
            for row in sources.rows_of("regressions")
        ]
        self.designs = self._designs(settings, sources)
        self.groupings = self._groupings(settings)
        self.on_census += self.groupings

        self._check_named("compare_by", settings.compare_by or [])
        compare_by = COMPARE_BY if settings.compare_by is None else settings.compare_by
        self.compare_by = [name for name in compare_by if name in self.on_census]
        self.linkage_by = self._chosen("linkage_by", settings.linkage_by, LINKAGE_BY, "deaths")
        self.rake_margins = [
            margin
            for columns in settings.rake_margins or RAKE_MARGINS
            if (margin := self._chosen_set("rake_margins", columns, settings, "deaths"))
        ]
        self.breakdowns = self._breakdowns(settings)
        for name in {*compare_by, *(n for names in self.breakdowns.values() for n in names)}:
            if self.base_of(name) == "age":
                setting = "compare_by" if name in compare_by else "life_table_breakdowns"
                self._refuse(setting, "can't compare ages; age_ranges gives rates by age", name)
        self.regional = [name for name in ("region", "income") if name in self.on_census]

    def describe(self) -> dict[str, Any]:
        wanted = [
            *([name] for name in self.compare_by),
            *([name for name in names if name in self.on_census] for names in self.regressions),
            *self.breakdowns.values(),
            self.regional if "region" in self.regional else [],
        ]
        used = {name for names in wanted for name in names}
        used |= {self.base_of(name) for name in used}
        on_deaths = used | {*self.linkage_by, *(name for m in self.rake_margins for name in m)}
        deaths = [name for name in self.on_deaths if name in on_deaths or sql_name(name) == name]
        census = [name for name in self.on_census if name in used or sql_name(name) == name]
        census += [
            name
            for name in self.default_groupings
            if name in self.groupings and name not in census and self.base_of(name) in census
        ]
        tabulations = maximal({*map(self.base_of, names)} - IN_EVERY_CELL for names in wanted)
        return {
            "ids": {name: sql_name(name) for name in sorted({*deaths, *census})},
            "on_deaths": deaths,
            "on_census": census,
            "on_both": [n for n in census if n in deaths and self.base_of(n) not in ("sex", "age")],
            "groupings": {n: g.model_dump() for n, g in self.groupings.items() if n in census},
            "compare_by": self.compare_by,
            "linkage_by": self.linkage_by,
            "codings": [n for n in self.linkage_by if n in self.on_census and sql_name(n) != n],
            "rake_margins": self.rake_margins,
            "breakdowns": self.breakdowns,
            "designs": {name: design.describe() for name, design in self.designs.items()},
            "tabulations": [
                [name for name in census if self.base_of(name) in columns | IN_EVERY_CELL]
                for columns in tabulations
            ],
        }

    def base_of(self, name: str) -> str:
        """The input column from which a variable comes."""
        if name in self.groupings:
            return self.groupings[name].column
        return DERIVED_COLUMNS.get(name, name)

    def _designs(self, settings: Settings, sources: Sources) -> dict[str, Design]:
        """The follow-up file and the counts, where they are given."""
        groupings = self.default_groupings | settings.groupings
        ranked = [normal_name(row["variable"]) for row in sources.ranks]
        usual = [*COMPARE_BY, "deprivation_quintile", *ranked, *(r[0] for r in self.regressions)]
        designs = {}
        if "follow_up" in sources.by_input:
            columns = further_columns(sources, "follow_up")
            # What would be derived from another column is compared only if it is asked for.
            default = [name for name in usual if name in columns or name in ranked]
            compare_by = default if settings.compare_by is None else settings.compare_by
            designs["follow_up"] = Design(columns, groupings, compare_by, self.regressions)
        if "mortality_counts" in sources.by_input:
            named = {*usual, *(settings.compare_by or []), *chain(*self.regressions)}
            named |= {grouping.column for grouping in settings.groupings.values()}
            further, warnings = count_categories(sources, named)
            self.problems += warnings
            columns = ["population_group", "region", *further]
            given = [name for name in columns if name in sources.columns_of("mortality_counts")]
            compare_by = given if settings.compare_by is None else settings.compare_by
            designs["counts"] = Design(given, groupings, compare_by, [given], summed=columns)
        return designs

    def _check_named(self, setting: str, names: Sequence[str]) -> None:
        known = {*self.on_census, *chain(*(design.variables for design in self.designs.values()))}
        inputs = [INPUT_OF[design] for design in self.designs]
        inputs = ["census", *inputs] if self.on_census or not inputs else inputs
        for name in names:
            if name not in known:
                self._refuse(setting, f"names no category of the {' or '.join(inputs)} input", name)

    def _default_groupings(self, sources: Sources) -> dict[str, Grouping]:
        """Those of the lookup, which are made wherever the census has their column."""
        groupings: dict[str, Grouping] = {}
        faults: dict[str, str] = {}
        for row in sources.rows_of("default_groupings"):
            name, column = normal_name(row["variable"]), normal_name(row["source"])
            grouping = groupings.setdefault(
                name, Grouping.model_construct(column=column, groups={})
            )
            if column != grouping.column or (grouping.otherwise and not row["level"]):
                faults[name] = "has two sources, or two rows with a blank level"
            elif row["level"]:
                grouping.groups.setdefault(row["level_group"], []).append(row["level"])
            else:
                grouping.otherwise = row["level_group"]
        for name, grouping in groupings.items():
            if (
                name in DERIVED_COLUMNS
                or grouping.column in DERIVED_COLUMNS
                or sql_name(name) == name
            ):
                faults[name] = "must make a new variable from a column of the census"
            if fault := faults.get(name) or _fault_of(grouping):
                file = sources.by_input["default_groupings"][0].name
                self.problems.append(Problem(file, fault, "variable", value=name))
        return {name: grouping for name, grouping in groupings.items() if name not in faults}

    def _groupings(self, settings: Settings) -> dict[str, Grouping]:
        for name, grouping in settings.groupings.items():
            self._check_named("groupings", [grouping.column])
            if name in self.on_census or sql_name(name) == name:
                self._refuse("groupings", "has the name of a column", name)
            elif grouping.column in DERIVED_COLUMNS:
                self._refuse("groupings", "must group a column of the file", grouping.column)
            elif fault := _fault_of(grouping):
                self._refuse("groupings", fault, name)
        return {
            name: grouping
            for name, grouping in (self.default_groupings | settings.groupings).items()
            if grouping.column in self.on_census
            and grouping.column not in DERIVED_COLUMNS
            and name not in self.on_census
        }

    def _breakdowns(self, settings: Settings) -> dict[str, list[str]]:
        given = settings.life_table_breakdowns
        listed = BREAKDOWNS if given is None else given
        named = listed if isinstance(listed, dict) else {"_".join(c): list(c) for c in listed}
        return {
            name: list(columns)
            for name, columns in named.items()
            if self._chosen_set("life_table_breakdowns", columns, settings, "census")
            == list(columns)
        }

    def _chosen_set(
        self, setting: str, columns: Sequence[str], settings: Settings, table: str
    ) -> list[str]:
        given = None if getattr(settings, setting) is None else columns
        return self._chosen(setting, given, columns, table)

    def _chosen(
        self, setting: str, given: Sequence[str] | None, default: Sequence[str], table: str
    ) -> list[str]:
        """Of a default, the columns present. Of a user's own choice, all must be present."""
        present = self.on_deaths if table == "deaths" else self.on_census
        for name in given or []:
            if name not in present:
                self._refuse(setting, f"names no category of the {table} input", name)
        return [name for name in (default if given is None else given) if name in present]

    def _refuse(self, setting: str, problem: str, value: str) -> None:
        self.problems.append(Problem(SETTINGS, problem, setting, value=value))


def _fault_of(grouping: Grouping) -> str | None:
    listed = [level.lower() for levels in grouping.groups.values() for level in levels]
    if len(set(listed)) < len(listed):
        return "puts a level in two groups"
    if "all" in (*grouping.groups, grouping.otherwise):
        return "has a group named all, the name of totals"
    return None


def _categorical(table: str, columns: Sequence[str]) -> list[str]:
    """The variables that an input's columns give, derived ones included."""
    if not columns:
        return []
    kinds = {column.name: column.kind for column in input_columns()[table]}
    names = [
        name
        for name in columns
        if kinds.get(name) in ("label", "choice") or name == "cause" or sql_name(name) != name
        if name != "icd_version" and (name, table) != ("cause", "census")
    ]
    names += ["occupation_class"] * ("nzsei" in columns)
    names += ["income"] * (table == "census" and "household_income" in columns)
    # A column of ours that the other input has, such as income on a death record.
    names += [name for name in columns if name in COMPARE_BY]
    names += [name for name, base in DERIVED_COLUMNS.items() if base in (*names, "age")]
    return list(dict.fromkeys(["sex", *names]))
