"""Inputs, columns and vars that mean nothing without some other."""

from collections.abc import Iterator, Mapping
from typing import Any

from census_mortality.planning.categories import has_count_populations
from census_mortality.planning.codes import CODED
from census_mortality.planning.columns import input_columns
from census_mortality.planning.settings import SETTINGS, Settings
from census_mortality.planning.sources import Sources
from census_mortality.problems import Problem

NEEDS = {
    "census": ("cohorts",),
    "census_coverage": ("census", "deaths"),
    "inactivity": ("regressions", "census"),
    "subpopulation_ratios": ("official_life_tables",),
    "death_registrations": ("populations",),
}
INCOME = "a census with household_income and no income column"
TIMES_OF_DEATH = {"date_of_death", "years_to_death"}
REGIONS = "a census with a region column"
RATED = {"census", "follow_up", "mortality_counts"}
CAUSES = "a linked census, a follow_up input or mortality_counts with a column cause"
FOLLOW_UP_NEEDS = {
    "survey_stratum": "survey_weight",
    "survey_cluster": "survey_weight",
    "date_of_birth": "date_of_entry",
    "date_of_exit": "date_of_entry",
    "date_of_death": "date_of_entry",
}


def missing_companions(sources: Sources, settings: Settings) -> list[Problem]:
    given = settings.model_dump(exclude_unset=True)
    return [*_of_inputs(sources), *_of_columns(sources), *_of_settings(sources, given)]


def _of_inputs(sources: Sources) -> Iterator[Problem]:
    inputs, needs = sources.by_input, dict(NEEDS)
    if not inputs.keys() & {"follow_up", "mortality_counts"}:
        needs["regressions"] = ("census", "deaths")
    if not has_count_populations(sources):
        needs["populations"] = ("death_registrations",)
    elif "populations" not in inputs:
        lacks = "lacks this column, and there is no populations input to take its place"
        yield Problem(inputs["mortality_counts"][0].name, lacks, "person_years")
    elif "death_registrations" in inputs:
        lacks = "needs this column, since populations is for the death_registrations"
        yield Problem(inputs["mortality_counts"][0].name, lacks, "person_years")
    for name, others in needs.items():
        for other in others:
            if name in inputs and other not in inputs:
                yield Problem(inputs[name][0].name, f"needs the {other} input beside it")
    if "census" in inputs and "deaths" not in inputs:
        absent = "is absent, so the census gives no weights or rates"
        yield Problem("deaths", absent, severity="warning")
    if "cause_groups" in inputs and not _has_causes(sources):
        yield Problem(inputs["cause_groups"][0].name, f"is for {CAUSES}")
    if "standard_life_expectancy" in inputs and not inputs.keys() & RATED:
        file = inputs["standard_life_expectancy"][0].name
        yield Problem(file, "is for a census, a follow_up input or mortality_counts")
    if not _derives_income(sources):
        for name in inputs.keys() & {"equivalence_scale", "price_index"}:
            yield Problem(inputs[name][0].name, f"is for {INCOME}")


def _of_columns(sources: Sources) -> Iterator[Problem]:
    for source in sources.by_input.get("follow_up", []):
        for column, other in FOLLOW_UP_NEEDS.items():
            if column in source.texts and other not in source.texts:
                yield Problem(source.name, f"needs the column {other} beside it", column)
    for source in sources.by_input.get("census", []):
        if _derives_income(sources) and "age" not in source.texts:
            yield Problem(source.name, "is needed to rank household_income within ages", "age")
    for source in sources.by_input.get("mortality_counts", []):
        if "person_years" not in source.texts and not has_count_populations(sources):
            yield Problem(source.name, "lacks this column, which its fellows have", "person_years")


def _of_settings(sources: Sources, settings: Mapping[str, Any]) -> Iterator[Problem]:
    inputs, follow_up = sources.by_input, sources.columns_of("follow_up")
    has_regions = "region" in sources.columns_of("census")
    regional = (name for name in settings if name.startswith("regional_") and settings[name] != [])
    uses = dict.fromkeys(regional, (has_regions, REGIONS))
    columns = {column for name in CODED for column in sources.columns_of(name)}
    of_deprivation = ("deprivation" in columns, "inputs with a column deprivation")
    uses |= {
        "deprivation_levels": of_deprivation,
        "most_deprived": of_deprivation,
        "icd9_zeros": ("cause" in columns, "inputs with a column cause"),
        "late_deaths": (
            "cohorts" in inputs and bool({*sources.columns_of("deaths")} & TIMES_OF_DEATH),
            "deaths that have a time, beside the cohorts input",
        ),
        "causes": (_has_causes(sources), CAUSES),
        "income_groups": (_derives_income(sources), INCOME),
        "income_within": (_derives_income(sources), INCOME),
        "relative_linkage": ("census" in inputs, "a linked census"),
        "false_links": ("census" in inputs, "a linked census"),
        "periods": (
            "mortality_counts" in inputs or "date_of_entry" in follow_up,
            "mortality_counts, or a follow_up input with date_of_entry",
        ),
        "absent_counts": (
            has_count_populations(sources) or "cause" in sources.columns_of("mortality_counts"),
            "mortality_counts that have a cause, or whose person-years are in populations",
        ),
        "open_age": (
            bool(inputs.keys() & {*RATED, "annual_counts"}),
            "a census, a follow_up input, mortality_counts or annual_counts",
        ),
        "smr_reference": (
            settings.get("smr_reference") != "official" or "official_life_tables" in inputs,
            "a build with official_life_tables",
        ),
        "weighting": (
            settings.get("weighting") != "survey"
            or ("survey_weight" in follow_up and "deaths" not in inputs),
            "a linked census's weights, or for survey_weight where there is no linked census",
        ),
    }
    for name, (is_used, purpose) in uses.items():
        if name in settings and not is_used:
            yield Problem(SETTINGS, f"is for {purpose}", name)
    taken = {c.name for c in input_columns()["death_registrations"] if c.kind != "yes_no"}
    answered = {*sources.columns_of("death_registrations")} - taken - {"all", "total", "missing"}
    for group in settings.get("registration_groups", []):
        if group not in answered:
            problem = "names no column of death_registrations that could be a group's"
            yield Problem(SETTINGS, problem, "registration_groups", value=group)


def _has_causes(sources: Sources) -> bool:
    inputs = ["follow_up", "mortality_counts", *["deaths"] * ("census" in sources.by_input)]
    return any("cause" in sources.columns_of(name) for name in inputs)


def _derives_income(sources: Sources) -> bool:
    census = sources.columns_of("census")
    return "household_income" in census and "income" not in census
