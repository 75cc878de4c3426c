"""Regional rates standardised to the pooled person-time, as one matrix on the cells' rates."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import sparse

from census_mortality.frames import Arrays
from census_mortality.life_tables.populations import Z95
from census_mortality.smoothing.links import Links

PER = 100_000
STRATIFIERS = ["sex", "age", "ethnicity", "income"]
FILLED = "Cells with no person-time take the rate of all regions together"


@dataclass
class Standardiser:
    """`rows` has each estimate's region, variable and level. `references` is the row that its
    ratio is against: the reference level of its region, or for a total, all regions together."""

    rows: pd.DataFrame
    matrix: sparse.csr_array
    references: np.ndarray

    @classmethod
    def of(cls, cells: pd.DataFrame, reference_levels: dict[str, str]) -> "Standardiser":
        """`cells` is a full grid of regions by STRATIFIERS."""
        cells = cells.assign(cell=np.arange(len(cells)))
        pooled = cells.groupby(STRATIFIERS).person_years.transform("sum")
        of_stratum = (cells.person_years / pooled).fillna(1 / cells.region.nunique())
        parts = []
        for variable in ("all", *reference_levels):
            others = [name for name in STRATIFIERS if name != variable]
            weight = cells.groupby(others).person_years.transform("sum") / cells.person_years.sum()
            part = cells.assign(variable=variable, level=cells.get(variable, "all"), weight=weight)
            parts += [part, part.assign(region="all", weight=weight * of_stratum)]
        entries = pd.concat(parts)
        groups = entries.groupby(["region", "variable", "level"])
        rows = groups[["deaths", "person_years", "linked_deaths", "linked_key"]].sum()
        matrix = sparse.csr_array((PER * entries.weight, (groups.ngroup(), entries.cell)))
        references = [
            ("all", "all", "all") if name == "all" else (region, name, reference_levels[name])
            for region, name, _ in rows.index
        ]
        described = rows.reset_index().assign(reference_level=[row[2] for row in references])
        return cls(described, matrix, rows.index.get_indexer(references))

    def log_figures(self, cell_rates: np.ndarray) -> np.ndarray:
        """From rates by draw and cell: the logs of every rate, and then of every ratio."""
        logs = np.log(self.matrix @ cell_rates.T).T
        return np.hstack([logs, logs - logs[:, self.references]])

    def direct(self, cells: pd.DataFrame, links: Links) -> Arrays:
        """Estimates from the observed rates."""
        at_risk = cells.person_years.where(cells.person_years > 0)
        observed = cells.deaths / at_risk
        for pooled_by in (STRATIFIERS, STRATIFIERS[:2]):
            sums = cells.groupby(pooled_by)[["deaths", "person_years"]].transform("sum")
            observed = observed.fillna(sums.deaths / sums.person_years)
        rates = self.matrix @ observed.fillna(0).to_numpy()
        rates[self.rows.deaths == 0] = np.nan
        on_rate = sparse.diags_array(1 / rates) @ self.matrix
        on_rate = on_rate @ sparse.diags_array((1 / at_risk).fillna(0).to_numpy())
        figures: Arrays = {}
        variance_of = links.variances(observed.fillna(0).to_numpy())
        for name, estimate, influence in (
            ("standardised_rate", rates, on_rate),
            ("rate_ratio", rates / rates[self.references], on_rate - on_rate[self.references]),
        ):
            reach = np.exp(Z95 * np.sqrt(variance_of(influence).clip(0)))
            figures |= {name: estimate, f"{name}_low": estimate / reach}
            figures |= {f"{name}_high": estimate * reach}
        is_filled = self.matrix @ at_risk.isna().to_numpy(float) > 0
        notes = np.where(is_filled | is_filled[self.references], FILLED, "").astype(object)
        notes[np.isnan(figures["rate_ratio"])] = "No deaths in this level or in its reference"
        return figures | {"note": np.array([note or None for note in notes])}
