"""The level of each variable, for the cells that name their categories by a profile number."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from census_mortality.frames import rows_where


class Profiles:
    """Made from one design's rows of the table profile_levels."""

    def __init__(self, relation: Any, design: str = "census") -> None:
        relation = rows_where(relation, design=design)
        listed = relation.aggregate("variable, level, tabulation, list(profile) as profiles").df()
        size = 1 + max((profiles.max() for profiles in listed.profiles), default=0)
        self._levels: dict[str, pd.Categorical] = {}
        for variable, rows in listed.groupby("variable"):
            codes, labels = pd.factorize(rows.level, sort=True)
            by_profile = np.full(size, -1)
            for code, profiles in zip(codes, rows.profiles, strict=True):
                by_profile[profiles] = code
            self._levels[variable] = pd.Categorical.from_codes(by_profile, labels)
        self._variables = listed[listed.tabulation > 0].groupby("tabulation").variable.agg(set)

    def levels(self, variable: str) -> pd.Categorical:
        """By profile number."""
        return self._levels[variable]

    def tabulations_with(self, variables: Iterable[str]) -> list[int]:
        """The cross-tabulations that have all of the variables, the best first."""
        wanted = set(variables)
        return [int(number) for number, held in self._variables.items() if wanted <= held]
