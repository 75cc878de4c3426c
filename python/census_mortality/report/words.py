"""The names and order of variables and levels: the user's labels, over the shipped ones."""

import csv
import re
from collections.abc import Iterable

from census_mortality import project_folder
from census_mortality.report.source import Row, Source

Key = tuple[str, str]
# Their levels are codes of ours, and not a user's spelling.
OURS = ("variable", "cause", "weighting", "analysis")


def level_key(level: str) -> str:
    """As the macro spelling_key writes it."""
    return level.lower().replace("’", "'")


def age_span(ages: str) -> str:
    """As in "ages 25–64" or "ages 65 and over"."""
    if ages == "0+":
        return "all ages"
    return "ages " + ages.replace("-", "–").replace("+", " and over")


def _seed_of_labels() -> list[Row]:
    """For a file of an earlier version, which lacks the lookup."""
    with (project_folder() / "seeds/default_labels.csv").open(encoding="utf-8") as file:
        return [Row(**row) for row in csv.DictReader(file)]


class Words:
    """int_bi__labels names the levels of the schema bi by the same rules."""

    def __init__(self, source: Source) -> None:
        shipped = source.lookup("from built.inputs.stg_default_labels") or _seed_of_labels()
        self._shipped = {(row.variable, row.level): row.label for row in shipped}
        self._phrases = {row.label: row.in_a_sentence for row in shipped if row.in_a_sentence}
        if source.settings.get("deprivation_levels") == 5:
            for level in "12345":
                if quintile := self._shipped.get(("deprivation_quintile", level)):
                    self._shipped["deprivation", level] = quintile
        labels = source.lookup("from stg_labels")
        self._own = {(row.variable, row.level_key): row.label for row in labels}
        self._own_labels = {*self._own.values()}
        ranks = source.lookup(
            "select variable, level_key, rank, ordered from int_staging__level_ranks"
        )
        self._ranks = {(row.variable, level_key(row.level_key)): row.rank for row in ranks}
        self._levels: dict[str, set[str]] = {}
        for row in source.lookup(
            "select variable, level from built.work.variable_levels "
            "union select variable, level from built.main.linkage_rates"
        ):
            self._levels.setdefault(row.variable, set()).add(row.level)
        self._scales = {
            variable: sorted(
                (level for level in self._levels.get(variable, ()) if self.rank(variable, level)),
                key=lambda level: self.place(variable, level),
            )
            for variable in {row.variable for row in ranks if row.ordered}
        }
        # For the appendix: each code that the page has given another name.
        self.renamed: dict[Key, str] = {}
        self._names: dict[Key, str] = {}

    def variable(self, name: str) -> str:
        label = self.label("variable", name)
        return label[0].upper() + label[1:]

    def by(self, variable: str) -> str:
        return f"by {self.in_sentence('variable', variable)}"

    def has_label(self, variable: str, level: str) -> bool:
        return (variable, level) in self._own

    def label(self, variable: str, level: str) -> str:
        if (variable, level) not in self._names:
            name = self._given(variable, level) or self._made(variable, level)
            self._names[variable, level] = name
            if name.lower() != level.lower() and level != "all":
                self.renamed[variable, level] = name
        return self._names[variable, level]

    def _given(self, variable: str, level: str) -> str | None:
        """A derived variable, such as broad_cause, takes the words of the one that it names."""
        parts = variable.split("_") if re.search(r"[^\W\d]", level) else []
        keys = [(name, level_key(level)) for name in (variable, *parts)]
        found = (
            labels[key] for labels in (self._own, self._shipped) for key in keys if key in labels
        )
        return next(found, None)

    def _made(self, variable: str, level: str) -> str:
        if variable in OURS:
            return level.replace("_", " ").capitalize()
        if level in ("all", "missing"):
            return "Everyone" if level == "all" else "Not stated"
        if variable.startswith("age_") or not re.fullmatch(r"[\d.+-]+", level):
            return level
        return f"{self.variable(variable)} {level}"

    def level(self, variable: str, level: str) -> str:
        """With its end named, if it is the first or the last of an ordered variable."""
        label, scale = self.label(variable, level), self.scale(variable)
        if len(scale) < 2 or level not in (scale[0], scale[-1]):
            return label
        end = "first_rank" if level == scale[0] else "last_rank"
        keys = [(end, name) for name in (variable, *variable.split("_"), "all")]
        given = (self._own.get(key) or self._shipped.get(key) for key in keys)
        words = next(filter(None, given), "")
        return label if words in label.lower() or label.endswith(")") else f"{label} ({words})"

    def pair(self, breakdown: str, level: str) -> str:
        """A level of a life table's breakdown, which may be of several variables: maori:low."""
        if ":" not in level:
            return self.level(breakdown, level)
        return ", ".join(self.label(breakdown, part) for part in level.split(":"))

    def in_sentence(self, variable: str, level: str) -> str:
        """A user's label stands as it is. A number needs its end, and a bare code quotes."""
        label = self.label(variable, level)
        end = "" if level[:1].isalpha() else self.level(variable, level).removeprefix(label)
        if label in self._own_labels:
            return label + end
        if variable in OURS:
            return label[0].lower() + label[1:] if label.split()[0].isascii() else label
        if label[0].islower():
            return f"“{label}”"
        return (self._phrases.get(label, label) if self._given(variable, level) else label) + end

    def rank(self, variable: str, level: str) -> int | None:
        return self._ranks.get((variable, level_key(level)))

    def scale(self, variable: str) -> list[str]:
        """The ranked levels of an ordered variable, from the most advantaged."""
        return self._scales.get(variable, [])

    def count(self, variable: str) -> int:
        return len(self._levels.get(variable, set()) - {"missing"})

    def has_order(self, variable: str, levels: Iterable[str]) -> bool:
        named = {*levels} - {"all", "missing"}
        is_listed = all(self.rank(variable, level) or level[:1].isdigit() for level in named)
        return bool(self.scale(variable)) or (variable != "region" and is_listed)

    def place(self, variable: str, level: str) -> tuple[bool, bool, float, str]:
        """A key to sort by: the total, the ranks, the rest with numbers in their order, missing."""
        padded = re.sub(r"\d+", lambda digits: digits[0].zfill(9), level)
        return (
            level != "all",
            level == "missing",
            self.rank(variable, level) or float("inf"),
            padded,
        )
