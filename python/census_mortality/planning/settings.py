"""The one list of the dbt vars, with their defaults and ranges. docs/settings.md explains each."""

import codecs
import difflib
import re
from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from census_mortality.problems import Problem
from census_mortality.reading.columns import normal_name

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


def _as_list(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def _encoding(name: str) -> str:
    try:
        b"".decode(name)
        return codecs.lookup(name).name
    except LookupError:
        raise ValueError("must name an encoding, such as utf-8 or cp1250") from None


def _as_text(value: Any) -> Any:
    return str(value) if type(value) is int else value


def _distinct(values: list[Any]) -> list[Any]:
    if any(values.count(value) > 1 for value in values):
        raise ValueError("must not repeat an entry")
    return values


Text = Annotated[str, BeforeValidator(_as_text), Field(min_length=1)]
Name = Annotated[Text, AfterValidator(normal_name)]
Names = Annotated[list[Name], AfterValidator(_distinct)]
SomeNames = Annotated[Names, Field(min_length=1)]
AgeRange = Annotated[str, BeforeValidator(_age_range)]
Period = Annotated[str, BeforeValidator(_period)]


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)


class Grouping(Strict):
    """A new variable made by merging the levels of a census column."""

    column: Name
    groups: dict[Text, list[Text]]
    otherwise: Text | None = None


class Settings(Strict):
    """None stands for a default that depends on the columns present."""

    data_dir: Text | None = None
    files: dict[Name, Annotated[list[Text], Field(min_length=1), BeforeValidator(_as_list)]] = {}
    input_tables: dict[str, Any] = {}
    column_names: dict[Text, Text | dict[Text, Text]] = {}
    encoding: Annotated[str, AfterValidator(_encoding)] | None = None
    decimal_mark: Literal[".", ","] | None = None
    date_order: Literal["dmy", "mdy"] | None = None
    seed: int = Field(default=1981, ge=0)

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
    standard_population: Name = "who"
    age_ranges: Annotated[list[AgeRange], AfterValidator(_distinct)] = ["25-64"]
    rate_interval: Literal["gamma", "dobson"] = "gamma"
    smr_reference: Literal["cohort", "official"] = "cohort"
    income_groups: Literal[3, 5] = 3

    a0: float = Field(default=0.12, gt=0, lt=1)
    open_age: int | None = Field(default=None, ge=1, le=125)
    life_table_breakdowns: list[SomeNames] | dict[Name, SomeNames] | None = None
    life_table_ratios: Literal["trend", "by_cohort"] = "trend"
    life_table_taper: Literal["from_80", "from_data_end", "none"] = "from_80"

    imputations: int = Field(default=3, ge=1, le=100)
    max_iterations: int = Field(default=20_000, ge=100, le=1_000_000)
    regional_cohorts: Annotated[list[int], AfterValidator(_distinct)] | None = None
    regional_ages: AgeRange = "25-84"
    regional_ethnicities: Annotated[list[Text], Field(min_length=2)] | None = None
    regional_income_varies: bool = False

    rounding_base: int = Field(default=3, ge=2, le=1000)
    suppress_below: int = Field(default=6, ge=1)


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
        faults = {str(fault["loc"][0]): fault["msg"] for fault in reversed(error.errors())}
    for name, message in faults.items():
        wording = message.removeprefix("Value error, ").removeprefix("Input ")
        problems.append(Problem(SETTINGS, wording, name, value=str(values.pop(name))))
    return Settings(**values), problems


def _suggestion(name: str, known: list[str]) -> str:
    close = difflib.get_close_matches(name, known, n=1)
    return f"; did you mean {close[0]}?" if close else ""
