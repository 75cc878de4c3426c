"""The weights, through dbt. Each case is a cohort of one build."""

from itertools import product

import numpy as np
import pandas as pd
import pytest

from harness import PROJECT, build

WEIGHTS = ["w_base", "w_age_eth", "w_age_dep", "w_age_cause", "w_raked"]
STRATA = {1981: 657, 1986: 684, 1991: 665, 1996: 865}
CAUSES = pd.read_csv(PROJECT / "seeds/causes.csv").cause
EMPTY_CELL, NO_SOLUTION, BY_RURALITY, CROSSED, ICD_9, ICD_10, KALTON = range(1, 8)
RANDOM = range(100, 120)
CODES = {
    ICD_9: {"410.1": "ihd", "1629": "lung_cancer", "E950": "suicide", "E850": "other_injury"},
    ICD_10: {"I21.9": "ihd", "c349": "lung_cancer", "X70": "suicide", "E850": "other"},
}


def cell(cohort, deaths, linked, **levels):
    levels = {"cohort": cohort, "sex": "male", "age_at_census": 50, "ethnicity": ""} | levels
    counts = (("yes", linked), ("no", deaths - linked))
    return pd.DataFrame([levels | {"linked": answer, "n": n} for answer, n in counts if n])


def every_cell(cohort):
    levels = {
        "age_at_census": [5, 20, 30, 50, 70],
        "sex": ["male", "female"],
        "ethnicity": ["maori", "pacific", "other", *["asian"] * (cohort == 1996)],
        "deprivation": ["1", "5", "7", "9", ""],
        "rurality": ["urban", "minor_urban", "rural"],
        "cause": CAUSES,
    }
    cells = pd.DataFrame(product(*levels.values()), columns=list(levels))
    impossible = cells.cause == cells.sex.map(
        {"male": "breast_cancer", "female": "prostate_cancer"}
    )
    return cells[~impossible].assign(cohort=cohort, linked="yes", n=1)


def random_deaths(cohort):
    rng = np.random.default_rng(cohort)
    size = int(rng.integers(2, 400))
    levels = {
        "age_at_census": range(95),
        "sex": ["male", "female"],
        "ethnicity": ["a", "b", "c", ""],
        "deprivation": [*map(str, range(1, 11)), ""],
        "rurality": ["urban", "rural", ""],
        "cause": CAUSES,
        "n": [1, 1, 1, 4],
    }
    deaths = pd.DataFrame({name: rng.choice(list(of), size) for name, of in levels.items()})
    is_linked = (rng.random(size) < rng.uniform(0.1, 0.9)) | (deaths.index == 0)
    return deaths.assign(cohort=cohort, linked=np.where(is_linked, "yes", "no"))


@pytest.fixture(scope="module")
def kalton(optional_reference):
    if optional_reference is None:
        return None
    case = optional_reference / "peers/survey_kalton_calibration"
    return pd.read_csv(case / "input.csv").merge(pd.read_csv(case / "expected.csv"))


@pytest.fixture(scope="module")
def built(folder, kalton):
    deaths = [
        *map(every_cell, STRATA),
        *map(random_deaths, RANDOM),
        *(random_deaths(cohort)[::-1].assign(cohort=cohort + 100) for cohort in RANDOM),
        cell(EMPTY_CELL, 100, 90, age_at_census=50),
        cell(EMPTY_CELL, 4, 0, age_at_census=55),
        cell(EMPTY_CELL, 6, 5, age_at_census=60),
        cell(NO_SOLUTION, 5, 1, age_at_census=30, region="a"),
        cell(NO_SOLUTION, 3, 0, age_at_census=30, region="b"),
        cell(NO_SOLUTION, 2, 1, age_at_census=35, region="b"),
        cell(BY_RURALITY, 20, 10, deprivation="1", rurality="urban"),
        cell(BY_RURALITY, 10, 2, deprivation="1", rurality="rural"),
        cell(BY_RURALITY, 9, 6, deprivation="9", rurality="urban"),
        cell(CROSSED, 10, 8, ethnicity="a", age_at_census=50),
        cell(CROSSED, 2, 0, ethnicity="a", age_at_census=70),
        cell(CROSSED, 3, 1, ethnicity="b", age_at_census=70),
        *(cell(cohort, 1, 1, cause=code) for cohort, codes in CODES.items() for code in codes),
    ]
    for row in kalton.itertuples() if kalton is not None else ():
        levels = {"age_at_census": 20 + 5 * row.a, "region": f"r{row.b}"}
        deaths.append(cell(KALTON, row.population_count, row.sample_count, **levels))
    cohorts = pd.DataFrame({"cohort": pd.concat(deaths).cohort.unique(), "follow_up_years": 3})
    cohorts["rule_set"] = [f"nzcms_{year}" if year in STRATA else "" for year in cohorts.cohort]
    return build(folder, "+tag:weights", deaths=deaths, cohorts=cohorts)


def test_the_rule_sets_give_the_strata_of_the_reports_programs(built):
    counts = built(
        "select cohort, count(*) as strata from linkage_strata where cohort > 1900 group by 1"
    )
    assert dict(zip(counts.cohort, counts.strata, strict=True)) == STRATA


def test_a_scaling_cell_with_no_link_loses_no_death(built):
    assert built.one(
        f"select sum(n * w_age_eth) from death_weights where cohort = {EMPTY_CELL}"
    ) == pytest.approx(110)
    pooled = built(f"from pooled_cells where cohort = {EMPTY_CELL} and weighting = 'w_age_eth'")
    assert sorted(pooled.actual_deaths) == [4, 100]
    assert pooled.pooled_into.nunique() == 1


def test_margins_that_cannot_be_met_give_nulls_and_name_themselves(built):
    weights = built(f"from death_weights where cohort = {NO_SOLUTION}")
    assert weights.w_raked.isna().all() and weights.w_age_eth.notna().all()
    note = built.one(
        f"select note from weight_diagnostics where cohort = {NO_SOLUTION} "
        "and weighting = 'w_raked'"
    )
    assert "age_group x sex" in note and "region" in note
    assert f"Cohort {NO_SOLUTION} has no w_raked" in built.log


def test_a_small_stratum_pools_by_rurality_first_and_disturbs_no_other(built):
    strata = built(f"from linkage_strata where cohort = {BY_RURALITY} order by w_base")
    assert list(strata.w_base) == [9 / 6, 30 / 12]


def test_age_bands_are_crossed_only_for_want_of_any_link_and_with_a_warning(built):
    strata = built(f"from linkage_strata where cohort = {CROSSED} order by w_base")
    assert list(strata.w_base) == [12 / 8, 3]
    assert f"Cohort {CROSSED} has no linked death at ages 65-74 in the ethnic group a" in built.log


@pytest.mark.parametrize("cohort", CODES)
def test_icd_codes_take_the_revision_of_their_cohort(built, cohort):
    causes = built(
        f"select level from linkage_rates where cohort = {cohort} and variable = 'cause'"
    )
    assert set(causes.level) == set(CODES[cohort].values())


def test_raking_matches_r_survey(built, reference, kalton):
    found = built(f"""
        select (age_from - 20) // 5 as a, region[2:]::int as b, w_raked
        from death_weights join inputs.stg_deaths using (cohort, death_id, linked)
        where cohort = {KALTON} and linked
    """)
    both = kalton.merge(found)
    assert len(both) == 12
    assert both.w_raked.to_numpy() == pytest.approx(both.raking, rel=1e-6)


@pytest.mark.parametrize("cohort", RANDOM)
def test_any_deaths_are_conserved_whatever_their_order(built, cohort):
    one, other = (
        built(
            f"from death_weights where cohort = {number} "
            "order by n, linked, stratum, w_age_eth, w_age_dep, w_age_cause"
        )
        for number in (cohort, cohort + 100)
    )
    deaths = random_deaths(cohort).n.sum()
    assert one[WEIGHTS[:4]].mul(one.n, axis=0).sum().to_numpy() == pytest.approx(deaths)
    assert (one[~one.linked][WEIGHTS[:4]] == 0).all(axis=None)
    assert list(one.stratum) == list(other.stratum)
    for name in WEIGHTS[:4]:
        assert np.sort(one[name]) == pytest.approx(np.sort(other[name]))


def test_a_stratum_is_under_min_linked_only_with_a_note(built):
    assert built(
        "from linkage_strata where cohort < 1900 and (linked_deaths < 5) = (note is null)"
    ).empty
