"""Fits each analysis of Richardson and others 2009 to each chosen cohort."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from census_mortality.frames import seeded, stacked, with_intervals
from census_mortality.smoothing.latent import UnfitError
from census_mortality.smoothing.links import Links
from census_mortality.smoothing.region_model import RegionModel, regression_terms
from census_mortality.smoothing.sampling import (
    DIAGNOSTIC_COLUMNS,
    check_size,
    not_fitted,
    sample_posterior,
    steady,
    summarise,
)
from census_mortality.smoothing.standardising import STRATIFIERS, Standardiser

FIGURES = ("standardised_rate", "rate_ratio")
REGIONAL_COLUMNS = {
    "cohort": "int",
    **dict.fromkeys(("analysis", "method", "region", "variable", "level"), "varchar"),
    **dict.fromkeys(("reference_level", "sex", "age_group", "ethnicity", "income"), "varchar"),
    **dict.fromkeys(("deaths", "person_years", "shrinkage", *with_intervals(FIGURES)), "double"),
    **dict.fromkeys(with_intervals(["coefficient"]), "double"),
    "linked_deaths": "bigint",
    "linked_key": "bigint",
    **DIAGNOSTIC_COLUMNS,
}
KEY = ["region", *STRATIFIERS]
DEATH_SUMS = ["deaths", "linked_deaths", "linked_key"]


def regional_estimates(
    settings: Mapping[str, Any], person_time: pd.DataFrame, deaths: pd.DataFrame
) -> pd.DataFrame:
    """Rows of the methods direct and bayes, and the full model's cells under the method cell."""
    frames = []
    for cohort, lived in person_time.groupby("cohort"):
        for analysis, inputs in _analyses(lived, deaths[deaths.cohort == cohort]):
            fit, name = _Fit(settings, *inputs), f"{cohort}, {analysis}"
            varies = settings["regional_income_varies"]
            found = fit.bayes(name, varies, with_cells=analysis == "full")
            # One slope for all regions would assume away the differences that these rows show.
            if not varies and (is_income := found[0].variable == "income").any():
                [varying] = fit.bayes(f"{name}, income varying", True, with_cells=False)
                found[:1] = [found[0][~is_income], varying[is_income]]
            found += [fit.direct()] if analysis == "full" else []
            frames += [frame.assign(cohort=cohort, analysis=analysis) for frame in found]
    return stacked(frames, REGIONAL_COLUMNS)


def _analyses(
    lived: pd.DataFrame, deaths: pd.DataFrame
) -> Iterator[tuple[str, tuple[pd.DataFrame, pd.DataFrame]]]:
    """The full model, and those of its variants that differ from it."""

    def without(**pooled: object) -> tuple[pd.DataFrame, pd.DataFrame]:
        return lived.assign(**pooled), deaths.assign(**pooled)

    yield "full", (lived, deaths)
    has_income, has_ethnicity = lived.income.nunique() > 1, lived.ethnicity.nunique() > 1
    if has_income and has_ethnicity:
        yield "no_income", without(income="all")
    if has_income or has_ethnicity:
        yield "age_sex", without(income="all", ethnicity="all")
    if deaths.region_factor.notna().any():
        factor = deaths.region_factor.fillna(1)
        matched = deaths.assign(deaths=deaths.deaths * factor, own=deaths.own * factor**2)
        yield "region_matched", (lived, matched.assign(added=matched.deaths - deaths.deaths))


class _Fit:
    def __init__(
        self, settings: Mapping[str, Any], lived: pd.DataFrame, deaths: pd.DataFrame
    ) -> None:
        self.settings = settings
        self.lacks_weights = bool(lived.person_years.isna().any())
        self.grid = pd.MultiIndex.from_product([sorted(set(lived[c])) for c in KEY], names=KEY)
        sums = [lived.groupby(KEY).person_years.sum(), deaths.groupby(KEY)[DEATH_SUMS].sum()]
        cells = pd.concat([s.reindex(self.grid, fill_value=0) for s in sums], axis=1).reset_index()
        self.links = Links.of(deaths, self.grid, lived.last_age.max())
        if "added" in deaths:
            # Deaths that scaling adds lose their time too, where the cell has it to lose.
            years = cells.person_years - deaths.added.to_numpy(float) @ self.links.lost_years
            cells["person_years"] = years.where(
                np.minimum(years, cells.person_years) > 0, cells.person_years
            )
        for column in ("person_years", "deaths"):
            cells[column] = steady(cells[column].to_numpy(float))

        order = {
            name: list(lived.groupby(name)[f"{name}_order"].min().sort_values(kind="stable").index)
            for name in ("ethnicity", "income")
        }
        shares = cells.groupby("income").person_years.sum()[order["income"]]
        ages = lived.groupby("age")[["middle_age", "age_group"]].min()
        self.cells = cells.join(ages, on="age").assign(
            ethnic_number=cells.ethnicity.map(order["ethnicity"].index),
            income_rank=cells.income.map((shares.cumsum() - shares / 2) / shares.sum()),
        )
        references = {name: levels[0] for name, levels in order.items() if len(levels) > 1}
        self.standardiser = Standardiser.of(self.cells, references)

    def direct(self) -> pd.DataFrame:
        rows = self.standardiser.rows.assign(method="direct")
        if self.lacks_weights:
            return rows.assign(note="The raking margins of this cohort can't be met")
        return rows.assign(**self.standardiser.direct(self.cells, self.links))

    def bayes(self, name: str, income_varies: bool, with_cells: bool) -> list[pd.DataFrame]:
        rows = self.standardiser.rows.assign(method="bayes")
        cells = self.cells.assign(method="cell")
        rng = seeded(self.settings["seed"], "regional", name)
        try:
            model = self._model(income_varies)
            with_coefficient, coefficients = self._coefficients(model, are_wanted=with_cells)
            posterior = sample_posterior(
                model,
                rng,
                self.settings["max_iterations"],
                f"Regional model, {name}",
                lambda records: np.hstack(
                    [
                        self.standardiser.log_figures(model.draw_rates(records, rng)),
                        coefficients(records),
                    ]
                ),
            )
            diagnostics = posterior.diagnostics()
            if posterior.draws is not None:
                *of_figures, drawn = np.hsplit(posterior.draws, [len(rows), 2 * len(rows)])
                for figure, logs in zip(FIGURES, of_figures, strict=True):
                    rows = rows.assign(**summarise(np.exp(logs), figure))
                rows = rows.join(pd.DataFrame(summarise(drawn, "coefficient"), with_coefficient))
                cells["shrinkage"] = model.shrinkage(posterior.records[::5]) if with_cells else None
        except UnfitError as error:
            diagnostics = not_fitted(error)
        frames = [rows, cells[cells.person_years > 0]] if with_cells else [rows]
        return [frame.assign(fit=name, **diagnostics) for frame in frames]

    def _coefficients(
        self, model: RegionModel, are_wanted: bool
    ) -> tuple[pd.Index, Callable[[np.ndarray], np.ndarray]]:
        """The rows that have a coefficient, and its draws from the model's records. A region's
        total has the intercept, and each ethnic group but the reference has its own."""
        groups = self.cells.groupby("ethnic_number").agg(
            {"ethnicity": "min", "person_years": "sum"}
        )
        # Without some group, the model's terms are not those of the others.
        ethnic = [*groups.ethnicity[1:]] if (groups.person_years > 0).all() else []
        terms = [("all", "all"), *(("ethnicity", level) for level in ethnic)] if are_wanted else []
        named = [
            (region, *term) for region in (*self.cells.region.unique(), "all") for term in terms
        ]
        rows = pd.MultiIndex.from_frame(self.standardiser.rows[["region", "variable", "level"]])
        return (
            pd.Index([rows.get_loc(name) for name in named], int),
            lambda records: model.coefficients(records, len(terms)).reshape(len(records), -1),
        )

    def _model(self, income_varies: bool) -> RegionModel:
        cells = self.cells
        check_size(len(cells))
        if self.lacks_weights:
            raise UnfitError("the raking margins of this cohort can't be met")
        # Weighted deaths vary more than a Poisson count of their size, by their mean own term.
        # Dividing deaths and person-time by it keeps each rate and gives it its true precision.
        group = cells.groupby(["sex", "age", "ethnicity"]).ngroup()
        sums = cells.groupby(group)[["deaths", "person_years"]].transform("sum")
        rates = (sums.deaths / sums.person_years).where(sums.person_years > 0, 0)
        own = steady(self.links.own_terms(rates.to_numpy()))
        overall = own.sum() / max(cells.deaths.sum(), 1e-300)
        dispersion = (np.bincount(group, own)[group] / sums.deaths).fillna(overall).to_numpy()
        return RegionModel(
            *regression_terms(cells, income_varies),
            pd.factorize(cells.region)[0],
            (cells.deaths / dispersion).fillna(0).to_numpy(),
            (cells.person_years / dispersion).to_numpy(),
        )
