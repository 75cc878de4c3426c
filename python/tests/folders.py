"""Reads a folder of inputs as the planner does, without dbt."""

import re

import duckdb
import pandas as pd

from census_mortality.planning.folder import read_folder
from census_mortality.planning.settings import read_settings
from harness import PROJECT

RECIPES = re.findall(
    r"```yaml\n(.*?)```", (PROJECT / "docs/layouts.md").read_text(encoding="utf-8"), re.DOTALL
)


def recipe(file):
    """The settings that the manual gives for a file."""
    [found] = [text for text in RECIPES if file in text]
    return found


class Folder:
    def __init__(self, path, settings=None):
        if settings is not None:
            (path / "settings.yml").write_text(settings, encoding="utf-8")
        (staging := path / ".staging").mkdir(exist_ok=True)
        checked, faults = read_settings({"data_dir": str(path)})
        self.sources = read_folder(path, checked, staging)
        self.problems = faults + self.sources.problems

    def said(self, severity):
        return "\n".join(str(one) for one in self.problems if one.severity == severity)

    def __getitem__(self, name):
        """An input's rows, as text."""
        assert not self.said("error")
        frames = []
        for source in self.sources.by_input[name]:
            texts = ", ".join(f"coalesce({text}, '')" for text in source.texts.values())
            with duckdb.connect() as connection:
                rows = connection.sql(f"select {texts} from {source.relation}").fetchall()
            frames.append(pd.DataFrame(rows, columns=list(source.texts)))
        return pd.concat(frames, ignore_index=True)


def cells(table, *columns):
    return sorted(table[list(columns)].astype(str).itertuples(index=False, name=None))
