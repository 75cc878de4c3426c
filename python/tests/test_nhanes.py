"""Real people, with some of their deaths unlinked."""

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, special

from simulations import unlinked_nhanes


def test_weights_recover_the_true_deaths_by_ethnicity_and_the_count_does_not(nhanes, reference):
    truth = pd.read_csv(reference / "nhanes/deaths.csv").ethnicity.value_counts()[
        ["Black", "White"]
    ]
    deaths = (
        nhanes("""
        from mortality_rates
        where (variable, sex, age_range, cause) = ('ethnicity', 'all', 'all', 'all')
    """)
        .pivot(index="level", columns="weighting", values="deaths")
        .loc[truth.index]
    )
    for weighting in ("w_base", "w_age_eth"):
        assert deaths[weighting].to_numpy() == pytest.approx(truth, rel=0.01)
    assert deaths.unweighted["Black"] < 0.65 * truth["Black"]


@pytest.mark.parametrize("model", ["poisson", "logistic"])
def test_ratios_and_robust_errors_match_a_fit_to_each_person(nhanes, reference, model):
    census, deaths = unlinked_nhanes(reference)
    people = census.merge(deaths[["census_id", "years_to_death"]].dropna(), how="left")
    people = people.merge(
        nhanes("select census_id, died::int as died, w_age_eth from cohort_weights")
    )
    people = people.query("age >= 40").fillna({"income": "missing", "years_to_death": 8})
    terms = people[["income", "sex"]].assign(age=(people.age // 5).astype(str))
    design = np.column_stack([np.ones(len(people)), pd.get_dummies(terms, drop_first=True)])
    stands_for = (people.w_age_eth * people.died).to_numpy()

    def scores(coefficients):
        """Everyone counts as a survivor once, and a link turns as many as it weighs into deaths."""
        linear = design @ coefficients
        if model == "logistic":
            return design * (stands_for - special.expit(linear))[:, None]
        years = 8 - stands_for * (8 - people.years_to_death.to_numpy())
        return design * (stands_for - years * np.exp(linear))[:, None]

    def total(coefficients):
        return scores(coefficients).sum(axis=0)

    fit = optimize.root(total, np.append(-4, np.zeros(design.shape[1] - 1)), method="lm")
    assert np.abs(fit.fun).max() < 1e-6
    influences = scores(fit.x) @ np.linalg.inv(optimize.approx_fprime(fit.x, total))
    errors = np.sqrt((influences**2).sum(axis=0))

    ours = nhanes(
        f"from regression_ratios where analysis = '{model}' and level <> 'high' order by level"
    )
    assert ours.ratio.to_numpy() == pytest.approx(np.exp(fit.x[1:4]), rel=0.001)
    assert np.log(ours.ratio_high / ours.ratio).to_numpy() / 1.96 == pytest.approx(
        errors[1:4], rel=0.01
    )
