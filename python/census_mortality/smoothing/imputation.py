"""Completes death registrations that lack ethnicity or region (Statistics New Zealand 2015,
chapters 2 and 5), and counts them into the cells of the populations at risk."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy import special

from census_mortality.frames import seeded
from census_mortality.regression.glm import NotEstimableError, fit_glm, independent_columns
from census_mortality.smoothing.latent import UnfitError

PREDICTORS = ["period", "sex", "age", "region"]
BAND = ["period", "sex", "age"]


def members(
    registrations: pd.DataFrame, group: str, imputations: int, seed: int
) -> list[pd.DataFrame]:
    """From the table registration_cells: the group's deaths by PREDICTORS, once for each completed
    set; once if none is missing."""
    is_complement = group.startswith("non_") and not (registrations.population_group == group).any()
    indicator = group.removeprefix("non_") if is_complement else group
    cells = registrations[registrations.population_group == indicator]
    cells = cells.sort_values(PREDICTORS, ignore_index=True)
    completed = [cells.members]
    if cells.unknown.any():
        # A group and its complement share a generator, so that they make up the whole.
        rng = seeded(seed, "imputation", indicator)
        completed = [
            cells.members + rng.binomial(cells.unknown, chances)
            for chances in _chances(cells, indicator, imputations, rng)
        ]
    return [cells[PREDICTORS].assign(deaths=cells.n - n if is_complement else n) for n in completed]


def _chances(
    cells: pd.DataFrame, indicator: str, imputations: int, rng: np.random.Generator
) -> Iterator[np.ndarray]:
    """Each cell's chance of belonging, from a draw of the logistic model's coefficients."""
    known = (cells.n - cells.unknown).to_numpy(float)
    if not known.any():
        raise UnfitError(f"no registration has a value for {indicator}")
    age = (cells.age.to_numpy(float) - 60) / 20
    categories = pd.get_dummies(cells[["period", "sex", "region"]].astype(str), drop_first=True)
    design = np.column_stack([np.ones(len(cells)), age, age**2, categories]).astype(float)
    design = design[:, independent_columns(design)]
    # One imagined person to each coefficient keeps it finite in a region with no member.
    imagined = design.shape[1] / len(design)
    try:
        fit = fit_glm(design, cells.members.to_numpy() + imagined / 2, known + imagined, "logistic")
    except NotEstimableError as error:
        raise UnfitError(f"the model that imputes {indicator} did not converge") from error
    root = np.linalg.cholesky(fit.inverse_information)
    for _ in range(imputations):
        yield special.expit(design @ (fit.coefficients + root @ rng.standard_normal(len(root))))


def counted_into(populations: pd.DataFrame, deaths: pd.DataFrame) -> np.ndarray:
    """Deaths in each row of `populations`, which is one group's national or regional tables.

    Those of unknown region are shared out like the rest of their period, sex and age band; or,
    if there are no others, like its people.
    """
    is_national = (populations.region == "all").all()
    deaths = deaths.assign(region="all") if is_national else deaths
    rows = populations[PREDICTORS].assign(row=np.arange(len(populations)))

    def placed(cells: pd.DataFrame, table: list[str], bands: pd.DataFrame) -> np.ndarray:
        key = [*table, "age"]
        left = cells.astype(bands[key].dtypes).sort_values("age")
        found = pd.merge_asof(left, bands[[*key, "row"]].sort_values("age"), on="age", by=table)
        found = found.dropna(subset="row")
        return np.bincount(found.row.astype(int), found.deaths, len(rows)).astype(float)

    is_unknown = deaths.region == "missing"
    known = placed(deaths[~is_unknown], ["period", "sex", "region"], rows)
    unknown = placed(deaths[is_unknown], ["period", "sex"], rows.drop_duplicates(BAND))
    parts = populations.assign(known=known, unknown=unknown, one=1.0)
    sums = parts.groupby(BAND)[["known", "unknown", "person_years", "one"]].transform("sum")
    shares = (known / sums.known).fillna(parts.person_years / sums.person_years)
    return (known + sums.unknown * shares.fillna(1 / sums.one)).to_numpy()
