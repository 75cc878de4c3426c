"""Real people, with some of their deaths unlinked."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
import statsmodels.formula.api as smf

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
    family = sm.families.Poisson() if model == "poisson" else sm.families.Binomial()
    exposure = {"exposure": people.years_to_death} if model == "poisson" else {}
    formula = "died ~ C(income) + C(age // 5) + sex"
    fit = smf.glm(formula, people, family=family, var_weights=people.w_age_eth, **exposure).fit()
    scores, bread = fit.model.score_obs(fit.params), fit.cov_params().to_numpy()
    errors = np.sqrt(np.diag(bread @ scores.T @ scores @ bread))

    ours = nhanes(
        f"from regression_ratios where analysis = '{model}' and level <> 'high' order by level"
    )
    assert ours.ratio.to_numpy() == pytest.approx(np.exp(fit.params[1:4]), rel=0.001)
    assert np.log(ours.ratio_high / ours.ratio).to_numpy() / 1.96 == pytest.approx(
        errors[1:4], rel=0.01
    )
