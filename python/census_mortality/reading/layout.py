"""How a file's table is laid out, where it is not one row to a record. docs/layouts.md has each."""

from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from census_mortality.reading.fields import Code, Codes, Name, OneOrMoreNames, Strict, Text, as_list


class Layout(Strict):
    file: Text | None = None
    sheet: Text | None = None
    header_row: int | None = Field(default=None, ge=1, le=1000, strict=False)
    across: OneOrMoreNames = []
    down: Annotated[list[Name], BeforeValidator(as_list)] = []
    values: Name | None = None
    fill: OneOrMoreNames = []
    headings: Name | None = None
    keep: dict[Text, Codes] = {}
    drop: dict[Text, Codes] = {}
    add: dict[Name, Code] = {}
    times: dict[Name, Annotated[float, Field(gt=0, lt=1e12, strict=False)]] = {}

    @model_validator(mode="after")
    def _has_no_idle_values(self) -> Self:
        if self.values and not self.across:
            raise ValueError("has values, which names the cells of a wide table, but no across")
        return self

    @property
    def reshapes(self) -> bool:
        """Whether the rows must be read in turn, and not by SQL."""
        return bool(self.across or self.down or self.fill or self.headings or self.header_row)
