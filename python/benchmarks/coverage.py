"""Bias and coverage of rate ratios over simulated cohorts, each a cohort of one real build."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.running import build, query

COHORTS = 2_000
FOLLOW_UP = 0.5
STANDARD = {32: 0.35, 37: 0.3, 52: 0.2, 57: 0.15}
TRUE_RATIOS = {"ethnicity": ("minority", 2.0), "income": ("low", 1.5)}
CAUSES = ("ihd", "lung_cancer", "road_crash", "suicide", "diabetes", "copd", "asthma", "other")


def population(people: int) -> pd.DataFrame:
    """Income is on the census alone, but goes with deprivation, on which linkage depends."""
    levels = {
        "age": list(STANDARD),
        "sex": ["female", "male"],
        "ethnicity": ["majority", "minority"],
        "deprivation": [2, 9],
        "income": ["high", "low"],
    }
    cells = pd.MultiIndex.from_product(levels.values(), names=levels).to_frame(index=False)
    minority, low, deprived = (
        cells.ethnicity == "minority",
        cells.income == "low",
        cells.deprivation == 9,
    )
    share = np.where(minority, 0.3, 0.7) * np.where(low == deprived, 0.7, 0.3) / 16
    return cells.assign(
        people=(people * share).round().astype(int),
        rate=0.002 * np.exp(0.05 * (cells.age - 45)) * 2.0**minority * 1.5**low,
        linked=0.85 - 0.2 * minority - 0.12 * deprived - 0.08 * (cells.age < 45),
    )


def write_cohorts(folder: Path, people: int, causes: int) -> None:
    rng = np.random.default_rng(people)
    cells = population(people).merge(pd.DataFrame({"cohort": range(1, COHORTS + 1)}), how="cross")
    died = rng.binomial(cells.people, -np.expm1(-cells.rate * FOLLOW_UP))
    linked = rng.binomial(died, cells.linked)
    described = cells.drop(columns=["people", "rate", "linked"])
    by_cause = [
        pd.concat(
            described.assign(n=n, cause=cause)[n > 0]
            for n, cause in zip(
                rng.multinomial(total, [1 / causes] * causes).T, CAUSES, strict=False
            )
        )
        for total in (linked, died - linked)
    ]
    census = pd.concat(
        [by_cause[0].drop(columns="cause"), described.assign(n=cells.people - linked)]
    )
    by_cause[0]["census_id"] = range(len(by_cause[0]))
    deaths = pd.concat(by_cause).drop(columns="income").rename(columns={"age": "age_at_census"})
    tables = {
        "census": census.assign(census_id=range(len(census))),
        "deaths": deaths.assign(years_to_death=FOLLOW_UP / 2).astype({"census_id": "Int64"}),
        "cohorts": pd.DataFrame({"cohort": range(1, COHORTS + 1), "follow_up_years": FOLLOW_UP}),
        "standard_populations": pd.DataFrame(
            {
                "standard": "own",
                "age": ["30-34", "35-49", "50-54", "55+"],
                "weight": STANDARD.values(),
            }
        ),
        "regressions": pd.DataFrame(
            {"analysis": list(TRUE_RATIOS), "model": "poisson", "exposure": list(TRUE_RATIOS)}
        ).assign(adjust_for=["age income", "age ethnicity"]),
    }
    folder.mkdir()
    for name, table in tables.items():
        table.to_csv(folder / f"{name}.csv", index=False)


def results(database: Path) -> pd.DataFrame:
    """Ethnicity and income are independent, so every true ratio is the simulated one."""
    truth = ", ".join(f"('{level}', {ratio})" for level, ratio in TRUE_RATIOS.values())
    return query(
        database,
        f"""
        with estimates as (
            select 'standardised' as kind, weighting, variable, level,
                rate_ratio as ratio, rate_ratio_low as low, rate_ratio_high as high
            from mortality_rates where sex = 'all' and cause = 'all'
            union all
            select 'poisson', weighting, exposure, level, ratio, ratio_low, ratio_high
            from regression_ratios
        )
        select kind, weighting, variable, count(ratio) as cohorts,
            round(100 * (avg(ratio / truth) - 1), 1) as bias_percent,
            round(100 * avg((truth between low and high)::int), 1) as coverage_percent
        from estimates join (values {truth}) as known (level, truth) using (level)
        group by all order by all
        """,
    )


def main() -> None:
    scenarios = [
        ("about 1,000 deaths in 16 strata", 560_000, 1, 5, ("two_phase", "robust", "frequency")),
        ("about 450 deaths in up to 128 strata, many with one link", 250_000, 8, 1, ("two_phase",)),
    ]
    for description, people, causes, min_linked, variances in scenarios:
        with tempfile.TemporaryDirectory() as name:
            inputs, out = Path(name) / "inputs", Path(name) / "out.duckdb"
            write_cohorts(inputs, people, causes)
            for variance in variances:
                build(
                    *(inputs, out, "+mortality_rates +regression_ratios"),
                    variance=variance,
                    min_linked=min_linked,
                    standard_population="own",
                    age_ranges=[],
                    compare_by=list(TRUE_RATIOS),
                )
                print(
                    f"\n{description}; {variance}\n{results(out).to_string(index=False)}",
                    flush=True,
                )
