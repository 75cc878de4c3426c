"""The standardised rate ratio under each weight and each choice of variance."""

import numpy as np
import pandas as pd

from benchmarks.coverage.rate_truth import true_rates
from benchmarks.coverage.rates import COMPARED, SETTINGS, YOUNG, Scenario, inputs_of
from benchmarks.coverage.scoring import built, coverage, print_grid
from benchmarks.running import query

SCENARIOS = {
    **{
        variance: Scenario(YOUNG, 3, 1_300, 70, settings={"variance": variance})
        for variance in ("two_phase", "robust", "frequency")
    },
    "sparse": Scenario(YOUNG, 3, 130, 70, causes=8, settings={"min_linked": 1}),
}


def score(scenario: Scenario) -> pd.DataFrame:
    """The bias is of the median, since that of a sparse weight goes with the noise."""
    cohort, rng = scenario.cohort(), np.random.default_rng(scenario.deaths)
    drawn = cohort.draw(cohort.people_for(scenario.deaths), range(1, scenario.replicates + 1), rng)
    settings = SETTINGS | {"compare_by": ["ethnicity", "income"]} | scenario.settings
    truths = ", ".join(
        f"('{kind}', '{level}', {true_rates(cohort, variable, YOUNG).rate_ratio[level]})"
        for kind, (variable, level) in COMPARED.items()
    )
    with built(inputs_of([drawn]), "+mortality_rates", **settings) as database:
        rows = query(
            database,
            f"""
            select weighting || ', ' || kind as figure, truth::double as truth,
                rate_ratio as estimate, rate_ratio_low as low, rate_ratio_high as high
            from mortality_rates join (values {truths}) as known (kind, level, truth) using (level)
            where (sex, age_range, cause) = ('all', '25-54', 'all') order by figure
            """,
        )
    errors = 100 * (rows.estimate / rows.truth - 1)
    return coverage(rows).assign(bias=errors.groupby(rows.figure).median())


def main() -> None:
    print_grid(SCENARIOS, score)
