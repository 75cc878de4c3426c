"""Other tools' published cases, through the SQL that users run."""

import pandas as pd
import pytest

from cells import as_inputs, cell, standard
from harness import PROJECT, build

WHOLE = "(weighting, sex, age_range, cause) = ('unweighted', 'all', 'all', 'all')"
SIX_FIGURES = 1e-6
FAY_FEUER, DSR, ISR, SII = 1, 10, 20, 30


def peer(reference, name):
    return (
        pd.read_csv(reference / "peers" / name / f"{part}.csv") for part in ("input", "expected")
    )


def rates(built, cohort):
    return built(
        f"from mortality_rates where {WHOLE} and cohort = {cohort} and variable = 'area'"
    ).set_index("level")


@pytest.fixture(scope="module")
def gamma(tmp_path_factory, reference):
    births, _ = peer(reference, "fay_feuer_down_syndrome")
    births["age"] = pd.factorize(births.maternal_age)[0]
    cells = [
        cell(FAY_FEUER, r.cases, r.births, r.age, area=r.birth_order) for r in births.itertuples()
    ]
    values, expected = peer(reference, "phe_sii")
    for number, case in enumerate(expected.query("scale == 'linear'").case):
        for row in values[values.case == case].itertuples():
            # Each rate is in proportion to the quantile's value; a large population makes it exact.
            years = row.population * (int(1e9 // values[values.case == case].population.max()))
            scale = 1 / values[values.case == case].value.max()
            cells.append(
                cell(
                    SII + number,
                    round(years * row.value * scale),
                    years,
                    50,
                    area=f"q{row.quantile}",
                )
            )
    levels = [
        {"variable": "area", "level": f"q{n}", "rank": 11 - n, "ordered": "yes"}
        for n in range(1, 11)
    ]
    return build(
        tmp_path_factory.mktemp("gamma"),
        "+tag:rates",
        {"standard_population": "own", "compare_by": ["area"]},
        standard_populations=standard(dict(zip(births.age, births.std_pop, strict=True))),
        levels=levels,
        **as_inputs(cells),
    )


@pytest.fixture(scope="module")
def dobson(tmp_path_factory, reference):
    direct, _ = peer(reference, "phe_dsr")
    # One case has another standard, so it takes other ages.
    direct["age"] = direct.age_start // 5 + 20 * (direct.area == "testdata_1976")
    cells = [
        cell(DSR + row.age // 20, row.deaths, row.person_years, row.age, area=row.area)
        for row in direct.fillna(0).itertuples()
    ]
    indirect, _ = peer(reference, "phe_isr_smr")
    for number, (area, rows) in enumerate(indirect.fillna(0).groupby("area")):
        # The reference is the whole cohort. Only the area's total matters, so its deaths can go
        # in the first band, where the reference has enough to hold them.
        for row in rows.itertuples():
            deaths, age = rows.deaths.sum() * (row.age_start == 0), row.age_start // 5
            rest = (row.ref_deaths - deaths, row.ref_person_years - row.person_years)
            cells.append(cell(ISR + number, deaths, row.person_years, age, area=area))
            cells.append(cell(ISR + number, *rest, age, area="rest"))
    return build(
        tmp_path_factory.mktemp("dobson"),
        "+mortality_rates",
        {"standard_population": "own", "compare_by": ["area"], "rate_interval": "dobson"},
        standard_populations=standard(dict(zip(direct.age, direct.std_pop, strict=True))),
        **as_inputs(cells),
    )


def test_fay_feuer(gamma, reference):
    _, expected = peer(reference, "fay_feuer_down_syndrome")
    columns = ["crude_rate", "standardised_rate", "standardised_rate_low", "standardised_rate_high"]
    found = rates(gamma, FAY_FEUER).loc[expected.birth_order, columns]
    assert found.to_numpy() == pytest.approx(expected.iloc[:, 1:].to_numpy(), rel=SIX_FIGURES)


def test_phe_slope_indices_run_the_other_way(gamma, reference):
    values, expected = peer(reference, "phe_sii")
    expected = expected.query("scale == 'linear'")
    found = gamma(
        f"from inequality_indices where {WHOLE} and method = 'linear' "
        f"and cohort >= {SII} order by cohort"
    )
    scales = values.groupby("case").value.max()[expected.case].to_numpy() / 100_000
    assert -found.sii.to_numpy() * scales == pytest.approx(expected.sii, rel=SIX_FIGURES)
    assert 1 / found.rii.to_numpy() == pytest.approx(expected.rii, rel=SIX_FIGURES)


def test_phe_direct_rates_with_dobson_limits(dobson, reference):
    _, expected = peer(reference, "phe_dsr")
    expected = expected.dropna(subset="value")
    found = pd.concat([rates(dobson, DSR), rates(dobson, DSR + 1)]).loc[expected.area]
    assert found[
        ["standardised_rate", "standardised_rate_low", "standardised_rate_high"]
    ].to_numpy() == pytest.approx(
        expected[["value", "lower95", "upper95"]].to_numpy(), rel=SIX_FIGURES
    )


def test_phe_smrs(dobson, reference):
    _, expected = peer(reference, "phe_isr_smr")
    expected = expected[expected.statistic.str.contains("ratio")]
    found = pd.concat(rates(dobson, ISR + number) for number in range(3)).loc[expected.area]
    assert found[["smr", "smr_low", "smr_high"]].to_numpy() == pytest.approx(
        expected[["value", "lower95", "upper95"]].to_numpy(), rel=SIX_FIGURES
    )


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("who", "who_world_2000_2025"),
        ("segi", "segi_world"),
        *((name, name) for name in ("european_2013", "european_1976", "us_2000")),
        *((name, name) for name in ("canada_2011", "nordic_2000")),
    ],
)
def test_the_shipped_standards(reference, ours, theirs):
    seed = pd.read_csv(PROJECT / "seeds/standard_populations.csv").query("standard == @ours")
    file = "standard" if ours in ("who", "segi", "european_2013") else "more_standard"
    expected = (
        pd.read_csv(reference / f"{file}_populations.csv").query("standard == @theirs").weight
    )
    first_ages = seed.age.str.extract(r"(\d+)")[0].astype(int)
    weights = seed.weight.groupby(first_ages.clip(upper=85) // 5).sum()
    assert (weights / weights.sum()).to_numpy() == pytest.approx(
        expected / expected.sum(), abs=6e-5
    )
