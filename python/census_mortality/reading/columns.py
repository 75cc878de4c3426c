"""What a reader is told of an input and its columns."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from census_mortality import limits
from census_mortality.reading.layout import Layout
from census_mortality.reading.names import normal_name


@dataclass(frozen=True)
class Column:
    """One column of an input. `required` is yes, no, or if_present (no blanks where it is)."""

    name: str
    kind: str
    required: str = "no"
    vocabulary: str = ""
    default: str | None = None
    minimum: float | None = None
    maximum: float | None = None
    choices: tuple[str, ...] = ()
    # No two rows may agree in all the columns of the key.
    is_key: bool = False
    # continuous: nearly every row may differ, and a date may be a decimal year.
    # counted: of a table of counts, where a figure may be withheld and an age may be unknown.
    trait: str = ""


@dataclass(frozen=True)
class Shape:
    """The columns that an input may have, the user's own names for them, and their layout."""

    columns: Sequence[Column]
    renames: Mapping[str, str] = field(default_factory=dict)
    layout: Layout = field(default_factory=Layout)
    # The codes of each column that a setting gives a meaning, which no label may then replace.
    recoded: Mapping[str, Collection[str]] = field(default_factory=dict)

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    def name_of(self, header: str) -> str:
        name = normal_name(header)
        squeezed = {ours.replace("_", ""): ours for ours in self.names}
        return self.renames.get(name) or squeezed.get(name.replace("_", ""), name)

    def kind_of(self, header: str) -> str:
        name = self.name_of(header)
        return next((column.kind for column in self.columns if column.name == name), "label")

    def knows(self, header: str) -> bool:
        return self.name_of(header) in self.names or normal_name(header) in self.renames

    def matches(self, cells: Sequence[str]) -> int:
        """How many of the input's columns a row names."""
        names = {self.name_of(cell) for cell in cells[: limits.COLUMNS] if cell}
        return len(names & {*self.names})

    def lacking(self, headers: Sequence[str]) -> list[str]:
        """The required columns that neither these headers nor the layout give."""
        given = {*map(self.name_of, headers), *self.layout.add, self.layout.headings}
        return [c.name for c in self.columns if c.required == "yes" and c.name not in given]
