"""What the vars missing_values and recode say that each input's codes mean."""

from collections.abc import Iterator, Mapping
from typing import Any

from census_mortality.planning.columns import PEOPLE, TABLES_BY_AGE, input_columns
from census_mortality.planning.settings import SETTINGS, Settings
from census_mortality.problems import Problem
from census_mortality.reading.names import code_key

MISSING = "missing"
CODED = (*PEOPLE, *TABLES_BY_AGE)


def codes_of(name: str, settings: Settings, has_people: bool) -> dict[str, dict[str, str]]:
    """{column: {code: meaning}} for one input."""
    codes: dict[str, dict[str, str]] = {}
    # 99 may be a person's unknown age, but beside them it is a table's real one.
    has_real_ages = name == "official_life_tables" or (has_people and name in TABLES_BY_AGE)
    for _, scope, column, meanings in sorted(_entries(settings), key=lambda one: bool(one[1])):
        if scope == name or (scope is None and name in CODED):
            if scope is None and column == "age" and has_real_ages:
                meanings = {code: text for code, text in meanings.items() if text != MISSING}
            codes.setdefault(_column_in(name, column), {}).update(meanings)
    return codes


def code_problems(settings: Settings, columns: Mapping[str, list[str]]) -> Iterator[Problem]:
    """`columns` are those of each input that is given."""
    for setting, scope, column, meanings in _entries(settings):
        inputs = [scope] if scope else CODED
        having = [name for name in inputs if _column_in(name, column) in columns.get(name, [])]
        ids = {c.name for name in having for c in input_columns()[name] if c.kind == "id"}
        if scope and scope not in columns:
            yield Problem(SETTINGS, "names no input that is given", setting, value=scope)
        elif not having:
            problem = "names a column that no input has; use our name for it, and not yours"
            yield Problem(SETTINGS, problem, setting, value=column)
        elif column in ids and {*meanings.values()} != {MISSING}:
            yield Problem(SETTINGS, "can't change an id, only blank it", setting, value=column)


def named_codes(settings: Settings) -> list[dict[str, Any]]:
    """Each code that the settings name, for the check that some row has it."""
    return [
        {"setting": setting, "input": scope, "column": column, "code": code}
        for setting, scope, column, meanings in _entries(settings)
        for code in meanings
    ]


def _column_in(name: str, column: str) -> str:
    return "age_at_census" if (name, column) == ("deaths", "age") else column


def _entries(settings: Settings) -> Iterator[tuple[str, str | None, str, dict[str, str]]]:
    """Each var's entries, as its name, their input if they have one, their column and meanings."""
    for key, value in settings.missing_values.items():
        scope, columns = (key, value) if isinstance(value, dict) else (None, {key: value})
        for column, codes in columns.items():
            yield "missing_values", scope, column, dict.fromkeys(map(code_key, codes), MISSING)
    for key, value in settings.recode.items():
        is_of_input = any(isinstance(inner, dict) for inner in value.values())
        scope, columns = (key, value) if is_of_input else (None, {key: value})
        for column, meanings in columns.items():
            yield "recode", scope, column, {code_key(c): _plain(m) for c, m in meanings.items()}


def _plain(meaning: str) -> str:
    return MISSING if meaning.strip().lower() in ("", "~", "null", MISSING) else meaning.strip()
