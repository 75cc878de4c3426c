"""Which outputs the inputs allow, for input_summary."""

from census_mortality.planning.sources import Sources

LINKED = ("census", "deaths")
CELLS = (LINKED, ("follow_up",), ("mortality_counts",))
COUNTS = (("mortality_counts",), ("annual_counts",))
# Each needs any one of its sets of inputs, or of their columns.
NEEDS = {
    "death_weights": (("deaths",),),
    "cohort_weights": (LINKED,),
    "mortality_rates": CELLS,
    "inequality_indices": CELLS,
    "group_life_tables": CELLS,
    "years_of_life": CELLS,
    "gaps_by_cause": CELLS,
    "summary_measures": CELLS,
    "linkage_sensitivity": (LINKED,),
    "regression_ratios": tuple((*inputs, "regressions") for inputs in CELLS),
    "census_mortality_ratios": (("census.ethnicity", "deaths.ethnicity"),),
    "bias_adjusted_ratios": ((*LINKED, "regressions"),),
    "life_tables": (*COUNTS, ("official_life_tables",)),
    "subpopulation_life_tables": ((*LINKED, "official_life_tables"), ("subpopulation_ratios",)),
    "smoothed_rates": (*COUNTS, ("death_registrations",)),
    "regional_inequalities": (("census.region", "deaths"),),
}


def allowed_outputs(sources: Sources) -> dict[str, str | None]:
    """Each main table, with what it lacks, if anything."""
    given = {f"{name}.{column}" for name in sources.by_input for column in sources.columns_of(name)}
    given |= {*sources.by_input}
    outputs: dict[str, str | None] = {}
    for table, ways in NEEDS.items():
        lacking = [[part for part in way if part not in given] for way in ways]
        fewest = min(map(len, lacking))
        nearest = dict.fromkeys(" and ".join(way) for way in lacking if len(way) == fewest)
        outputs[table] = "needs " + " or ".join(nearest) if fewest else None
    return outputs
