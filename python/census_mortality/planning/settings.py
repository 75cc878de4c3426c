"""The one list of the dbt vars, with their defaults and ranges. docs/settings.md explains each."""

import codecs
import difflib
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Annotated, Any, Literal

import duckdb
from pydantic import AfterValidator, BeforeValidator, Discriminator, Field, Tag, ValidationError

from census_mortality.planning.settings_file import with_settings_file
from census_mortality.problems import Problem
from census_mortality.reading.fields import (
    Code,
    Codes,
    Distinct,
    Name,
    Names,
    Strict,
    Text,
    as_list,
)
from census_mortality.reading.layout import Layout

WEIGHTS = ("w_base", "w_age_eth", "w_age_dep", "w_age_cause", "w_raked")
OLDEST_AGE = 999
SETTINGS = "settings"
SQL_TYPES = {"string": "string", "integer": "bigint", "number": "double", "boolean": "boolean"}


def _age_range(value: Any) -> str:
    text = "-".join(map(str, value)) if isinstance(value, list) else str(value).replace(" ", "")
    match = re.fullmatch(r"([0-9]{1,3})(?:-([0-9]{1,3})|\+)", text)
    if not match or int(match[1]) > int(match[2] or OLDEST_AGE):
        raise ValueError("must be a range of ages such as 25-64 or 65+")
    return text


def _period(value: Any) -> str:
    match = re.fullmatch(r"([0-9]{4})(?:-([0-9]{4}))?", str(value).replace(" ", ""))
    if not match or match[1] > (match[2] or match[1]):
        raise ValueError("must be years or ranges of years, such as 2000-2004")
    return f"{match[1]}-{match[2] or match[1]}"


def _apart(periods: list[str]) -> list[str]:
    if any(later[:4] <= earlier[5:] for earlier, later in pairwise(sorted(periods))):
        raise ValueError("must not overlap")
    return periods


def _encoding(name: str) -> str:
    try:
        b"".decode(name)
        return codecs.lookup(name).name
    except LookupError:
        raise ValueError("must name an encoding, such as utf-8 or cp1250") from None


def _time_zone(name: str) -> str:
    with duckdb.connect() as connection:
        if not connection.execute("from pg_timezone_names() where name = ?", [name]).fetchall():
            raise ValueError("must name a time zone, such as UTC or Pacific/Auckland")
    return name


def _by_column(meaning: Any) -> Any:
    """{column: meaning} for every input, or {input: {column: meaning}} for one."""

    def scope(value: Any) -> str:
        inner = [*value.values()] if isinstance(value, dict) else []
        is_nested = meaning is Codes or any(isinstance(one, dict) for one in inner)
        return "input" if inner and is_nested else "column"

    of_one = Annotated[dict[Name, meaning], Tag("input")]
    return dict[Name, Annotated[Annotated[meaning, Tag("column")] | of_one, Discriminator(scope)]]


MissingValues: Any = _by_column(Codes)
Recoding: Any = _by_column(dict[Code, Code])
SomeNames = Annotated[Names, Field(min_length=1)]
AgeRange = Annotated[str, BeforeValidator(_age_range)]
Period = Annotated[str, BeforeValidator(_period)]


class Grouping(Strict):
    """A new variable made by merging the levels of a census column."""

    column: Name
    groups: dict[Text, list[Text]]
    otherwise: Text | None = None


class Settings(Strict):
    """None stands for a default that depends on the columns present."""

    data_dir: Text | None = None
    files: dict[Name, Annotated[list[Text], Field(min_length=1), BeforeValidator(as_list)]] = {}
    layouts: dict[Name, Annotated[list[Layout], Field(min_length=1), BeforeValidator(as_list)]] = {}
    input_tables: dict[str, Any] = {}
    column_names: dict[Text, Text | dict[Text, Text]] = {}
    encoding: Annotated[str, AfterValidator(_encoding)] | None = None
    decimal_mark: Literal[".", ","] | None = None
    date_order: Literal["dmy", "mdy"] | None = None
    time_zone: Annotated[str, AfterValidator(_time_zone)] | None = None
    seed: int = Field(default=1981, ge=0)

    missing_values: MissingValues = {}
    recode: Recoding = {}
    set_aside: Annotated[list[Literal["sex", "age"]], Distinct, BeforeValidator(as_list)] = []
    late_deaths: Literal["refused", "survivors"] = "refused"
    icd9_zeros: Literal["lost", "kept"] | None = None
    deprivation_levels: Literal[5, 10] = 10
    most_deprived: Literal["highest", "lowest"] = "highest"

    periods: Annotated[list[Period], Field(min_length=1), AfterValidator(_apart)] | None = None
    absent_counts: Literal["unknown", "zero"] = "unknown"

    min_linked: int | None = Field(default=None, ge=1)
    rake_margins: Annotated[list[SomeNames], Field(min_length=1)] | None = None
    linkage_by: Names | None = None

    weighting: Literal[
        "unweighted", "w_base", "w_age_eth", "w_age_dep", "w_age_cause", "w_raked", "survey"
    ] = "w_age_eth"
    variance: Literal["two_phase", "robust", "frequency"] = "two_phase"
    person_time: Literal["by_level", "report"] = "by_level"
    compare_by: Names | None = None
    groupings: dict[Name, Grouping] = {}
    causes: Annotated[list[Name], Distinct, BeforeValidator(as_list)] = []
    standard_population: Name = "who"
    age_ranges: Annotated[list[AgeRange], Distinct] = ["25-64"]
    rate_interval: Literal["gamma", "dobson"] = "gamma"
    smr_reference: Literal["cohort", "official"] = "cohort"
    income_groups: Literal[3, 5] = 3
    income_within: Annotated[
        list[Literal["cohort", "sex", "age"]], Distinct, BeforeValidator(as_list)
    ] = ["age"]
    relative_linkage: Annotated[
        list[Annotated[float, Field(ge=0.1, le=10)]], Field(min_length=1), Distinct
    ] = [0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.25, 1.5, 2]
    false_links: Annotated[
        list[Annotated[float, Field(ge=0, le=0.5)]], Field(min_length=1), Distinct
    ] = [0, 0.01, 0.02, 0.05, 0.1]

    a0: float = Field(default=0.12, gt=0, lt=1)
    open_age: int | None = Field(default=None, ge=1, le=125)
    life_table_breakdowns: list[SomeNames] | dict[Name, SomeNames] | None = None
    life_table_ratios: Literal["trend", "by_cohort"] = "trend"
    life_table_taper: Literal["from_80", "from_data_end", "none"] = "from_80"

    registration_groups: Annotated[list[Name], Distinct, BeforeValidator(as_list)] = []
    imputations: int = Field(default=3, ge=1, le=100)
    max_iterations: int = Field(default=20_000, ge=100, le=1_000_000)
    regional_cohorts: Annotated[list[int], Distinct] | None = None
    regional_ages: AgeRange = "25-84"
    regional_ethnicities: Annotated[list[Text], Field(min_length=2)] | None = None
    regional_income_varies: bool = False

    rounding: Literal["random", "nearest", "none"] = "random"
    public_inputs: Annotated[list[Name], Distinct, BeforeValidator(as_list)] = []
    rounding_base: int = Field(default=3, ge=2, le=1000)
    suppress_below: int = Field(default=6, ge=1)

    report_title: Text | None = None


def sql_types() -> dict[str, str]:
    """The type of each var's column in the table settings. Anything nested stays as JSON."""

    def type_of(schema: Mapping[str, Any]) -> str:
        kinds = [one for one in schema.get("anyOf", [schema]) if one.get("type") != "null"]
        if len(kinds) == 1 and kinds[0].get("type") == "array":
            item = SQL_TYPES.get(kinds[0]["items"].get("type"))
            return f"{item}[]" if item else "json"
        return SQL_TYPES.get(kinds[0].get("type"), "json") if len(kinds) == 1 else "json"

    fields = Settings.model_json_schema()["properties"]
    # A seed may have any number of digits.
    return {name: type_of(schema) for name, schema in fields.items()} | {"seed": "string"}


def read_settings(
    given: Mapping[str, Any], names_given: Iterable[str] = ()
) -> tuple[Settings, list[Problem]]:
    """Those that were given, over those of settings.yml."""
    together, problems = with_settings_file(given)
    settings, faults = check_settings(together, [*names_given, *given])
    of_file = together.keys() - given.keys()
    return settings, problems + [
        replace(fault, file="settings.yml") if fault.column in of_file else fault
        for fault in faults
    ]


def check_settings(
    given: Mapping[str, Any], names_given: Iterable[str] = ()
) -> tuple[Settings, list[Problem]]:
    """The settings and all their faults. A faulty one takes its default, so checks can go on."""
    known = list(Settings.model_fields)
    problems = [
        Problem(SETTINGS, "is not a setting" + _suggestion(name, known), name)
        for name in sorted({*given, *names_given} - {*known})
    ]
    values = {name: value for name, value in given.items() if name in known and value is not None}
    try:
        return Settings(**values), problems
    except ValidationError as error:
        faults = {str(fault["loc"][0]): fault for fault in reversed(error.errors())}
    for name, fault in faults.items():
        problems.append(Problem(SETTINGS, _wording(fault), name, value=str(values.pop(name))))
    return Settings(**values), problems


def _wording(fault: Mapping[str, Any]) -> str:
    wording = fault["msg"].removeprefix("Value error, ").removeprefix("Input ")
    if fault["loc"][0] != "layouts":
        return wording
    keys = [str(key) for key in fault["loc"][1:] if isinstance(key, str)]
    if fault["type"] == "extra_forbidden":
        wording = "is no part of a layout" + _suggestion(keys[-1], list(Layout.model_fields))
    elif fault["type"] == "model_type":
        wording = "must be a layout, as in {mortality_counts: {across: age}}"
    return " ".join([*keys[-1:], wording])


def _suggestion(name: str, known: list[str]) -> str:
    close = difflib.get_close_matches(name, known, n=1)
    return f"; did you mean {close[0]}?" if close else ""
