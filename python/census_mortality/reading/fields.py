"""The types of settings that the reader and the planner share."""

from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from census_mortality.reading.names import normal_name


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)


def as_list(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


def _as_text(value: Any) -> Any:
    return str(value) if type(value) is int else value


def _as_code(value: Any) -> Any:
    """Plain dbt has already read a YAML code as a number, a truth or a null."""
    if value is None or type(value) is bool:
        return {None: "", True: "yes", False: "no"}[value]
    return str(value) if type(value) in (int, float) else value


def _distinct(values: list[Any]) -> list[Any]:
    if any(values.count(value) > 1 for value in values):
        raise ValueError("must not repeat an entry")
    return values


Distinct = AfterValidator(_distinct)
Text = Annotated[str, BeforeValidator(_as_text), Field(min_length=1)]
Name = Annotated[Text, AfterValidator(normal_name)]
Names = Annotated[list[Name], Distinct]
OneOrMoreNames = Annotated[Names, BeforeValidator(as_list)]
Code = Annotated[str, BeforeValidator(_as_code)]
Codes = Annotated[list[Code], Field(min_length=1), BeforeValidator(as_list)]
