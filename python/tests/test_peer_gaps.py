"""Other tools' cases of life tables, gaps, years lost and summary measures, as tables of counts."""

import numpy as np
import pytest

import gap_cases as cases
from gap_cases import peer

WHOLE = "age_range = 'all' and cause = 'all'"


def test_the_gap_between_england_and_the_usa_by_age_and_cause(gaps, reference):
    _, expected = peer(reference, "gap_by_cause_usa_england")
    causes = expected.cause.map(cases.PEER_CAUSES).replace("other", "rest_of_other_causes")
    found = gaps(f"from gaps_by_cause where cohort = {cases.GAP} and sex = 'male'")
    found = found.set_index(["age", "cause"])
    ours = found.contribution[list(zip(expected.age, causes, strict=True))]
    assert len(ours) == len(found)
    assert ours.to_numpy() == pytest.approx(expected.arriaga_symmetric, abs=1e-8)
    assert found.gap.to_numpy() == pytest.approx(1.56146, abs=1e-5)


def test_phe_life_expectancy_and_its_limits(gaps, reference):
    _, expected = peer(reference, "phe_life_expectancy")
    found = gaps(f"""
        select ex, ex_low, ex_high from group_life_tables
        where (cohort, sex, variable) = ({cases.PHE}, 'male', 'all') order by age
    """)
    assert found.to_numpy() == pytest.approx(expected.iloc[:, 1:].to_numpy(), abs=2e-5)


def test_years_of_life_lost_in_belgium(gaps, reference):
    _, expected = peer(reference, "years_of_life_lost")
    found = gaps.one(f"""
        select years_lost, crude_years_lost, standardised_years_lost from years_of_life
        where {WHOLE} and (cohort, sex, variable) = ({cases.YEARS_LOST}, 'male', 'all')
    """)
    assert list(found) == pytest.approx(list(expected.iloc[0, 1:]), rel=1e-6)


def summaries(gaps, condition):
    return gaps(f"""
        from summary_measures where {WHOLE} and outcome = 'life_expectancy' and {condition}
        order by sex
    """)


def test_phe_slope_of_life_expectancy(gaps, reference):
    _, expected = peer(reference, "phe_sii_life_expectancy")
    found = summaries(gaps, f"cohort = {cases.SLOPE} and measure = 'sii' and sex <> 'all'")
    assert found.estimate.to_numpy() == pytest.approx(expected.sii, rel=1e-9)
    assert found.estimate_low.to_numpy() == pytest.approx(expected.sii_lower, abs=0.05)
    assert found.estimate_high.to_numpy() == pytest.approx(expected.sii_upper, abs=0.05)


def test_the_whos_summary_measures(gaps, reference):
    expected = peer(reference, "healthequal_measures")[1].groupby("measure").first()
    found = summaries(gaps, f"cohort >= {cases.WHO} and weighting = 'registered' and sex = 'male'")
    found = found.set_index("measure").estimate
    theirs = {
        "aci": "aci",
        "rci": "rci",
        "bgv": "bgv",
        "theil": "ti",
        "mld": "mld",
        "idis": "idisu",
    }
    assert list(found[list(theirs)]) == pytest.approx(
        list(expected.estimate[list(theirs.values())]), rel=2e-5
    )
    terms = gaps(f"""
        from work.int_gaps__summary_terms join work.int_rates__rate_keys using (rate_row)
        where {WHOLE}
        and (cohort, sex, outcome, measure) = ({cases.WHO}, 'male', 'life_expectancy', 'bgv')
    """)
    of_noise = (terms.curved_variance**2).sum() + terms.curved_share.sum() ** 2
    variance = terms.gradient**2 @ terms.full_variance + 2 * (
        of_noise - (terms.curved_share**2).sum()
    )
    assert np.sqrt(variance) == pytest.approx(expected.se["bgv"], rel=1e-5)
