"""Variables that the build derives: income groups, and a user's groupings."""

import pytest

from harness import build


@pytest.fixture(scope="module")
def built(folder):
    return build(
        folder,
        "+survivor_cells +profile_levels",
        {
            "groupings": {
                "island": {"column": "region", "groups": {"south": ["otago"]}, "otherwise": "north"}
            },
            "income_within": ["sex", "age"],
            "compare_by": ["income", "island"],
            "column_names": {
                "earnings": "household_income",
                "adults": "household_adults",
                "children": "household_children",
            },
        },
        # Equivalised and at constant prices, men aged 40-44 have 10, 20 and 30; the rest 1, 2, 3.
        census="""cohort,census_id,sex,age,region,earnings,adults,children,n
            1991,a,male,40,Otago,30,1,0,100
            1991,b,male,41,Hutt,40,2,2,100
            1996,c,male,42,Hutt,20,1,0,100
            1991,w,female,43,Hutt,1,1,0,900
            1991,d,male,70,Otago,1,1,0,5
            1991,e,male,71,,2,1,0,5
            1991,f,male,72,Hutt,3,1,0,5
            1991,g,male,73,Hutt,,,,5
            1991,x,male,5,Hutt,,,,1
            1996,x,male,5,Hutt,,,,1""",
        deaths="cohort,census_id,sex,age_at_census\n1991,x,male,5\n1996,x,male,5",
        cohorts="cohort,follow_up_years\n1991,3\n1996,3",
        equivalence_scale="household_adults,household_children,factor\n1,0,1\n2,2,2",
        price_index="cohort,price_index\n1991,1\n1996,2",
    )


def by_age(built, column):
    rows = f"""
        select level from work.survivor_cells join work.profile_levels using (profile)
        where variable = '{column}' and is_compared and weighting = 'unweighted' order by entry_age
    """
    return list(built(rows).level)


def test_income_is_equivalised_deflated_and_ranked_within_sex_and_age(built):
    expected = ["high", "medium", "low", "medium", "low", "medium", "high", "missing"]
    assert by_age(built, "income") == expected


def test_a_grouping_merges_levels_and_keeps_missing_apart(built):
    expected = ["south", "north", "north", "north", "south", "missing", "north", "north"]
    assert by_age(built, "island") == expected
