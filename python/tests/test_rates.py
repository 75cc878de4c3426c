"""Rates, ratios and intervals against hand calculations. Each case is a cohort of one build."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from cells import as_inputs, cell, standard
from harness import build

BY_AGE, TWO_GROUPS, NO_DEATHS, LACKS_AN_AGE, TWO_PHASE, COUNTS, UNCOVERED, AGEING, FULL = range(
    1, 10
)
NO_LINK, ONE_DEATH, FEW = range(10, 13)
Z = stats.norm.ppf(0.975)
DEATH_COUNTS = [0, 1, 2, 5, 9, 19, 20, 21, 300]


@pytest.fixture(scope="module")
def built(folder):
    inputs = as_inputs(
        [
            cell(BY_AGE, 60, 1_000, 51),
            cell(BY_AGE, 40, 0, 51, cause="suicide"),
            cell(BY_AGE, 10, 10_000, 50, cause="lung_cancer"),
            cell(TWO_GROUPS, 100, 100_000, 50, income="high"),
            cell(TWO_GROUPS, 200, 100_000, 50, income="low"),
            cell(NO_DEATHS, 10, 1_000, 50, income="high"),
            cell(NO_DEATHS, 0, 1_000, 50, income="low"),
            cell(NO_DEATHS, 20, 1_000, 50, income="medium"),
            cell(LACKS_AN_AGE, 10, 1_000, 50, income="high"),
            cell(LACKS_AN_AGE, 10, 1_000, 51, income="high"),
            cell(LACKS_AN_AGE, 10, 1_000, 50, income="low"),
            cell(TWO_PHASE, 60, 1e7, 50, linked=30, income="high"),
            cell(TWO_PHASE, 140, 1e7, 50, linked=70, income="low"),
            *(cell(COUNTS, n, 1_000, 50, tribe=f"t{n}") for n in DEATH_COUNTS),
            cell(UNCOVERED, 10, 1_000, 50),
            cell(UNCOVERED, 0, 10_000, 85),
            cell(FULL, 9, 1, 50, linked=3, ethnicity="a"),
            cell(FULL, 0, 50, 55, ethnicity="a"),
            cell(NO_LINK, 40, 10_000, 50, linked=20, income="high"),
            cell(NO_LINK, 0, 2_000, 50, income="low"),
            cell(ONE_DEATH, 100, 10_000, 50, linked=50, income="high"),
            cell(ONE_DEATH, 2, 0, 50, linked=1, income="low"),
            cell(ONE_DEATH, 20, 1_000, 50, linked=10, income="medium"),
            cell(FEW, 10, 1_000, 50, income="high"),
            cell(FEW, 20, 1_000, 50, income="low"),
        ]
    )
    extra = {
        "census": [(AGEING, "a", 64), (AGEING, "b", 63), (AGEING, "c", 62), (AGEING, "d", 80)],
        "deaths": [(AGEING, "b", 63, 2.0), (AGEING, "c", 62, None)],
    }
    columns = {"census": ["age"], "deaths": ["age_at_census", "years_to_death"]}
    for name, rows in extra.items():
        added = pd.DataFrame(rows, columns=["cohort", "census_id", *columns[name]])
        inputs[name] = [inputs[name], added.assign(sex="male", n=1)]
    inputs["cohorts"] = [
        inputs["cohorts"],
        pd.DataFrame([{"cohort": AGEING, "follow_up_years": 3, "max_age": 74}]),
    ]
    settings = {"standard_population": "own", "compare_by": ["income", "tribe"]}
    return build(
        folder,
        "+tag:weights +tag:rates",
        settings,
        standard_populations=standard({50: 0.8, 51: 0.2}),
        regressions="analysis,model,exposure,weighting\nincome,poisson,income,w_base",
        **inputs,
    )


def rate(built, cohort, level="all", variable="all", **chosen):
    chosen = {"weighting": "w_base", "sex": "all", "age_range": "all", "cause": "all"} | chosen
    conditions = "".join(f" and {name} = '{value}'" for name, value in chosen.items())
    return built.one(
        "from mortality_rates "
        f"where (cohort, variable, level) = ({cohort}, '{variable}', '{level}'){conditions}"
    )


def test_the_standard_is_matched_by_age(built):
    assert rate(built, BY_AGE).standardised_rate == pytest.approx(2_080)


def test_each_cause_has_the_same_person_time(built):
    causes = [rate(built, BY_AGE, cause=name) for name in ("cancer", "cardiovascular", "injury")]
    assert [(row.deaths, row.person_years) for row in causes] == [
        (10, 11_000),
        (60, 11_000),
        (40, 11_000),
    ]


def test_ratio_difference_smr_and_fraction_of_two_groups(built):
    low = rate(built, TWO_GROUPS, "low", "income")
    assert (low.rate_ratio, low.rate_difference, low.smr) == pytest.approx((2, 100, 200 / 150))
    assert low.rate_ratio_high == pytest.approx(2 * np.exp(Z * np.sqrt(1 / 100 + 1 / 200)))
    assert low.rate_difference_low == pytest.approx(100 - Z * np.sqrt(300))
    assert rate(built, TWO_GROUPS, "all", "income").attributable_fraction == pytest.approx(1 / 3)


def test_attributable_fractions_have_the_intervals_of_a_binomial_share(built):
    """With equal person-time it is 2p - 1, where p is the level's share of the 300 deaths."""
    reach = 2 * Z * np.sqrt(2 / 3 * 1 / 3 / 300)
    for level in ("low", "all"):
        row = rate(built, TWO_GROUPS, level, "income")
        limits = (row.attributable_fraction_low, row.attributable_fraction_high)
        assert limits == pytest.approx((1 / 3 - reach, 1 / 3 + reach))


def test_a_level_with_no_linked_death_has_limits_that_allow_for_the_weight(built):
    """No link rules out 3.69 links, which at 50% linked are twice as many deaths."""
    low, unweighted = (
        rate(built, NO_LINK, "low", "income", weighting=name) for name in ("w_base", "unweighted")
    )
    assert unweighted.crude_rate_high == pytest.approx(184.4, abs=0.05)
    assert [low.crude_rate_high, low.standardised_rate_high] == pytest.approx([368.9] * 2, abs=0.05)
    assert low.smr_high == pytest.approx(2 * 3.689 / (40 * 2_000 / 11_990), rel=1e-3)
    assert low.rate_difference_high - low.rate_difference > 368.9


def test_a_level_whose_weighted_deaths_outnumber_it_has_no_survivors_and_a_note(built):
    """Its one person died on census night, and stands for two."""
    low = rate(built, ONE_DEATH, "low", "income")
    assert (low.deaths, low.person_years) == (2, 0) and "outnumber" in low.note
    _, low, medium = built(
        f"from regression_ratios where cohort = {ONE_DEATH} order by level"
    ).itertuples()
    assert np.isnan(low.ratio) and "Not estimable" in low.note
    assert medium.ratio == pytest.approx((20 / 995) / (100 / 9_975))


def test_a_line_that_could_reach_0_gives_its_rii_no_upper_limit(built):
    """The line starts at 1.5 x 10 - 0.5 x 20 = 5 deaths, with a standard error of 5.2."""
    row = built.one(f"""
        from inequality_indices where (cohort, method) = ({FEW}, 'linear')
        and (weighting, sex, age_range, cause) = ('w_base', 'all', 'all', 'all')
    """)
    assert row.rii == pytest.approx(5) and row.rii_low < 1
    assert np.isnan(row.rii_high) and "no upper limit" in row.note


def test_indices_are_above_0_and_1_when_the_disadvantaged_fare_worse(built):
    linear, poisson = built(f"""
        from inequality_indices
        where (cohort, weighting, sex, age_range, cause) = ({TWO_GROUPS}, 'w_base',
        'all', 'all', 'all')
        order by method
    """).itertuples()
    assert (linear.sii, linear.rii) == pytest.approx((200, 5))
    assert linear.sii_high == pytest.approx(200 + 2 * Z * np.sqrt(300))
    assert poisson.rii == pytest.approx(4)
    assert poisson.rii_high == pytest.approx(4 * np.exp(2 * Z * np.sqrt(1 / 100 + 1 / 200)))


def test_a_level_with_no_deaths_has_a_note_and_spoils_no_other(built):
    _, low, medium = built(
        f"from regression_ratios where cohort = {NO_DEATHS} order by level"
    ).itertuples()
    assert np.isnan(low.ratio) and "Not estimable" in low.note
    assert medium.ratio == pytest.approx(2)
    assert "not estimable" in rate(built, NO_DEATHS, "low", "income").note


def test_a_level_that_lacks_an_age_has_a_note_and_no_low_rate(built):
    low = rate(built, LACKS_AN_AGE, "low", "income")
    assert np.isnan(low.standardised_rate) and "No person-time" in low.note
    assert low.crude_rate == pytest.approx(1_000)


def test_the_two_phase_variance_follows_its_formula(built):
    """100 links of weight 2 in one stratum, each moving the log ratio by 1/140 or -1/60."""
    influence = np.repeat([1 / 140, -1 / 60], [70, 30])
    residuals = influence - influence.mean()
    variance = (2 * influence**2).sum() + (2 * residuals**2).sum() * 100 / 99
    expected = 140 / 60 * np.exp(Z * np.sqrt(variance))
    assert rate(built, TWO_PHASE, "low", "income").rate_ratio_high == pytest.approx(
        expected, rel=1e-5
    )
    fitted = (
        f"select ratio_high from regression_ratios where cohort = {TWO_PHASE} and level = 'low'"
    )
    assert built.one(fitted) == pytest.approx(expected, rel=1e-5)
    # A stratum's total is known, so the weights add nothing to its variance.
    total = rate(built, TWO_PHASE)
    assert total.crude_rate_high / total.crude_rate == pytest.approx(
        stats.gamma.ppf(0.975, 201) / 200
    )


@pytest.mark.parametrize("deaths", DEATH_COUNTS)
def test_gamma_limits_match_scipy(built, deaths):
    row = rate(built, COUNTS, f"t{deaths}", "tribe")
    expected = [
        100 * stats.gamma.ppf(0.025, deaths) if deaths else 0,
        100 * stats.gamma.ppf(0.975, deaths + 1),
    ]
    assert [row.crude_rate_low, row.crude_rate_high] == pytest.approx(expected, rel=1e-6)
    assert [row.standardised_rate_low, row.standardised_rate_high] == pytest.approx(
        expected, rel=1e-6
    )


def test_ages_that_the_deaths_cannot_be_covering_give_a_warning(built):
    assert (
        f"Cohort {UNCOVERED} has far too few deaths for its person-time at census ages 85-89"
        in built.log
    )


def test_person_time_is_split_by_attained_age_and_ends_at_death(built):
    """At 64.5, three years; at 63.5, two; at 80, none. At 62.5, a death with no time falls
    in the 2.5 years before 65 five times in six, after 1.25 of them."""
    everyone, under_65 = (rate(built, AGEING, age_range=ages) for ages in ("all", "25-64"))
    assert (everyone.deaths, everyone.person_years) == pytest.approx((2, 3 + 2 + 1.5))
    assert (under_65.deaths, under_65.person_years) == pytest.approx(
        (5 / 6, 0.5 + 1.5 + 1.25 * 5 / 6 + 2.5 / 6)
    )
    assert "spread evenly" in everyone.note


def test_a_census_cell_that_would_weigh_less_than_nothing_is_pooled(built):
    """Five people aged 50 carry nine weighted deaths, so they join the hundred aged 55."""
    weights = built(f"select w_base from cohort_weights where cohort = {FULL} and not died").w_base
    assert list(weights) == pytest.approx([(105 - 9) / 102] * 2)
    assert (
        len(
            built(
                f"from pooled_cells where cohort = {FULL} and weighting = 'w_base' "
                "and reason = 'survivors'"
            )
        )
        == 2
    )
