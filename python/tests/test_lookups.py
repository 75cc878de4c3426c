"""Another country's rules, given as lookups in the place of New Zealand's."""

import itertools

import numpy as np
import pandas as pd
import pytest

from cells import as_inputs, cell
from harness import build

# Hazards multiply, but for the poor Sami, whose are doubled again.
RATIOS = {"sami": 2, "kven": 1, "norse": 1, "low": 1.5, "high": 1}


@pytest.fixture(scope="module")
def built(folder):
    cells = []
    for ethnicity, income, rurality, age in itertools.product(
        ("sami", "kven", "norse"), ("low", "high"), ("urban", "rural"), (40, 41)
    ):
        deaths = 100 * RATIOS[ethnicity] * RATIOS[income]
        deaths *= 2 if (ethnicity, income) == ("sami", "low") else 1
        levels = {"ethnicity": ethnicity, "income": income, "rurality": rurality, "region": "north"}
        linked = deaths if rurality == "urban" else deaths / 2
        cells.append(cell(2001, deaths, 50_000, age, linked, **levels))
    inputs = as_inputs(cells, on_deaths=["ethnicity", "rurality"])
    ages = np.arange(101)
    return build(
        folder,
        "+subpopulation_life_tables +cohort_weights +int_smoothing__regional_levels",
        **inputs | {"cohorts": inputs["cohorts"].assign(rule_set="nordic_2001")},
        official_life_tables=pd.DataFrame(
            {"period": 2001, "sex": "male", "age": ages, "qx": 1e-4 * 1.085**ages}
        ),
        pooling_rules="rule_set,rule,sex\nnordic_2001,1,all",
        rule_set_options="prefix,covers_every_death,without_rurality\nnordic,no,Kven",
        default_groupings="""variable,source,level,level_group,in_life_tables
            indigenous,ethnicity,Sami,indigenous,yes
            indigenous,ethnicity,,others,""",
        additive_pairs="variable,other_variable\nincome,indigenous",
        regional_groups="ethnicity\nsami\nnorse",
    )


def ratios(built, breakdown):
    rows = built(f"from subpopulation_life_tables where breakdown = '{breakdown}' and age = 40")
    return rows.set_index("level").rate_ratio


def test_a_grouping_takes_its_sources_place_in_the_life_tables(built):
    # The Sami have 200 + 600 deaths where the others have 100 + 150.
    assert dict(ratios(built, "ethnicity")) == pytest.approx({"indigenous": 3.2, "others": 1}, 0.01)


def test_an_additive_pair_has_no_interaction(built):
    found = ratios(built, "ethnicity_income")
    assert found["indigenous:low"] == pytest.approx(found["indigenous:high"] * found["others:low"])
    # The margins give 3.2 for the group and 900 / 400 for income. With an interaction it is 6.
    assert found["indigenous:low"] == pytest.approx(3.2 * 2.25, 0.01)


def test_only_the_listed_groups_survivors_are_weighted_without_rurality(built):
    groups = built("select distinct ethnicity, rurality from work.int_weights__census_by_core")
    assert groups.groupby("ethnicity").rurality.agg(set).to_dict() == {
        "kven": {"all"},
        "norse": {"urban", "rural"},
        "sami": {"urban", "rural"},
    }


def test_the_regional_model_takes_the_listed_groups(built):
    levels = built(
        "select level from work.int_smoothing__regional_levels where variable = 'ethnicity'"
    ).level
    assert set(levels) == {"sami", "norse"}
