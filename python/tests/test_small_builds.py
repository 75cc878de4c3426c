"""One small, whole build of each design, with a rate that can be worked out by hand."""

import pytest

from harness import SECRET, Built, command, write_inputs

pytestmark = [pytest.mark.small_build, pytest.mark.slow]

# In each, 20 men die in 990 person-years. The census links only half of those deaths.
DESIGNS = {
    "w_age_eth": {
        "census": """cohort,census_id,sex,age,n
            2001,1,male,50,10
            2001,2,male,50,990""",
        "deaths": """cohort,census_id,sex,age_at_census,years_to_death,n
            2001,1,male,50,0.5,10
            2001,,male,50,0.5,10""",
        "cohorts": "cohort,follow_up_years\n2001,1",
    },
    "unweighted": {
        "follow_up": """cohort,sex,age,died,years_followed,n
            2001,male,50,yes,0.5,20
            2001,male,50,no,1,980"""
    },
    "registered": {
        "mortality_counts": """period,sex,age,deaths,person_years
            2001,male,0-64,8,790
            2001,male,65+,12,200"""
    },
}


@pytest.mark.parametrize("weighting", DESIGNS, ids=["census", "follow_up", "counts"])
def test_a_design_gives_its_rate_and_its_release(weighting, tmp_path):
    inputs, out = write_inputs(tmp_path / "inputs", **DESIGNS[weighting]), tmp_path / "a.duckdb"
    command("build", inputs, "--out", out, CENSUS_MORTALITY_SECRET=SECRET)
    built = Built(out)
    total = f"""mortality_rates where weighting = '{weighting}'
        and (sex, age_range, cause, variable) = ('male', 'all', 'all', 'all')"""
    assert built.one(f"select crude_rate from {total}") == pytest.approx(100_000 * 20 / 990)
    assert built.one(f"select deaths from release.{total}") == pytest.approx(20, abs=6)
    assert built.one("select complete from build_info")
