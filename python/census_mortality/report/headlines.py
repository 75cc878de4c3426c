"""A few released results for the terminal."""

from collections.abc import Iterator

from census_mortality.release.tables import SYNTHETIC_NOTICE, Release


def headlines(release: Release) -> Iterator[str]:
    if release.info.synthetic:
        yield SYNTHETIC_NOTICE
    linkage = release.frame("linkage_rates", "variable = 'all' and linked_share is not null")
    if linkage.empty:
        return
    total = linkage.loc[linkage.cohort.idxmax()]
    linked = f"{total.linked_share:.1%} of {total.actual_deaths:,.0f} deaths"
    yield f"Cohort {total.cohort}: {linked} were linked."

    weighting = release.weighting
    whole = f"cohort = {total.cohort} and sex = 'all' and age_range = 'all' and cause = 'all'"
    rates = release.frame("mortality_rates", f"{whole} and level <> 'missing' and rate_ratio > 0")
    unweighted = rates[rates.weighting == "unweighted"].set_index(["variable", "level"]).rate_ratio
    for variable, levels in rates[rates.weighting == weighting].groupby("variable"):
        row = levels.loc[levels.rate_ratio.idxmax()]
        if variable in ("ethnicity", "deprivation", "income") and row.rate_ratio > 1:
            interval = f"{row.rate_ratio_low:.2f} to {row.rate_ratio_high:.2f}"
            plain = unweighted.get((variable, row.level))
            yield (
                f"  Death rate by {variable}, {row.level} against {row.reference_level}: "
                f"{row.rate_ratio:.2f} times ({interval})"
                + ("." if plain is None else f"; {plain:.2f} without the weights.")
            )
    of_groups = "comparison = 'groups' and source = 'subpopulation' and breakdown = 'ethnicity'"
    gaps = release.frame(
        "life_expectancy_gaps", f"{of_groups} and period = {total.cohort} and age = 0"
    )
    for row in gaps.dropna(subset="gap").itertuples():
        yield (
            f"  Life expectancy at birth, {row.sex}, {row.level} against {row.reference_level}: "
            f"{row.gap:+.1f} years."
        )
