{# The one list of the released tables, and the rule of each of their columns. A column with no rule is null.

   source      what the figures rest on, for public_inputs; int_release__public_sources.sql has its values
   basis       the counts behind a row: a basis of int_release__row_bases, and the columns that find the row's place in it
   against     the same for what the row is compared with: the columns that differ
   whole       the basis of the whole table or fit that the row is part of
   key         labels that tell the rows apart. They are copied, as are those of `label`
   reference   a level's name, which is copied if the level has a row of its own
   count       rounded, or blank
   derived     made from released figures alone, and blank with them. If it is listed as an estimate too, that is for its limits
   estimate    made from rounded counts, and cut to three significant figures. Its interval holds the exact estimate
   ratio       an estimate whose interval also holds 1, if the exact one does
   difference  an estimate whose interval also holds 0, if the exact one does
   moved       those estimates that are the exact ones, moved with their counts, and cut to the precision of their intervals
   fitted      those that rest on many counts. They need 20 deaths, and are cut in that way even under rounding: none
   fitted_in   the rows in which the note says so, if their own count is under 20. By default, all
   modelled    those that are not moved, and keep three significant figures
   is_marked   the note marks a row that rests on under 10, or under 20, deaths
   of_table    those figures that rest on a whole table, and so stay where their own row's count is blank
   of_both     those that are blank too where the count that they are compared with is

   The tables of the schema bi read the released tables, so their columns need no rules. What they list is for the evidence,
   and `modelled_basis` is the basis of a row that comes from a sub-population life table. #}
{% macro released_tables() %}
    {% set rules %}
build_info:
  key: format_version
  label: product_version started_at settings synthetic
build_warnings:
  key: topic cohort kind

linkage_rates:
  source: deaths
  basis: tally cohort variable level
  key: cohort variable level
  count: actual_deaths linked_deaths
  derived: linked_share
linkage_strata:
  source: deaths
  basis: stratum cohort stratum
  key: cohort stratum
  label: age_band sex ethnicity deprivation rurality cause
  count: actual_deaths linked_deaths
  derived: w_base linked_share
pooled_cells:
  source: pooling
  basis: pooled cohort weighting cell reason
  key: cohort weighting cell reason
  label: pooled_into
  count: actual_deaths linked_deaths
weight_validation:
  source: deaths
  basis: tally cohort variable level
  key: cohort weighting variable level
  count: actual_deaths linked_deaths
  derived: weighted_deaths
weight_diagnostics:
  source: deaths
  basis: tally cohort 'all' 'all'
  key: cohort weighting
  count: linked_deaths
  derived: smallest_weight largest_weight
  estimate: effective_sample_size
probable_link_comparison:
  source: census
  basis: probable cohort age_band_at_death sex ethnicity
  key: cohort age_band_at_death sex ethnicity
  count: linked_deaths
  derived: weighted_deaths probable_link_deaths percent_difference

cohort_sizes:
  source: people
  basis: size cohort
  key: cohort
  label: design
  count: people
mortality_rates:
  source: design
  basis: rate cohort weighting sex age_range cause variable level
  against: {level: reference_level}
  key: cohort weighting sex age_range cause variable level
  label: ages
  reference: reference_level
  derived: deaths person_years crude_rate
  estimate: crude_rate standardised_rate
  ratio: rate_ratio smr
  difference: rate_difference attributable_fraction
  is_marked: true
adjusted_rates:
  source: design
  basis: rate cohort weighting sex age_range cause variable level
  against: {level: reference_level}
  key: cohort weighting sex age_range cause variable level standardised_by
  label: ages
  reference: reference_level
  estimate: standardised_rate share_explained
  ratio: rate_ratio
  difference: rate_difference
  is_marked: true
inequality_indices:
  source: design
  basis: rate cohort weighting sex age_range cause variable 'all'
  key: cohort weighting sex age_range cause variable method
  ratio: rii
  difference: sii
  fitted: sii rii
regression_ratios:
  source: design
  basis: fit 'declared' analysis cohort level
  against: {level: reference_level}
  key: analysis cohort level
  label: model exposure weighting
  reference: reference_level
  count: linked_deaths
  ratio: ratio
  moved: ratio
  is_marked: true

group_life_tables:
  source: design
  basis: band cohort weighting sex variable level age 'all'
  whole: rate cohort weighting sex 'all' 'all' variable level
  key: cohort weighting sex variable level age
  label: width
  derived: deaths person_years mx ax qx px years_left
  estimate: lx dx years_lived ex
  fitted: ex
  of_table: lx years_left ex
  is_marked: true
years_of_life:
  source: design
  basis: rate cohort weighting sex age_range cause variable level
  key: cohort weighting sex age_range cause variable level
  estimate: partial_life_expectancy years_lost crude_years_lost standardised_years_lost
  moved: years_lost crude_years_lost standardised_years_lost
  fitted: partial_life_expectancy
  fitted_in: cause = 'all'
  is_marked: true
gaps_by_cause:
  source: design
  basis: band cohort weighting sex variable level age cause
  whole: rate cohort weighting sex 'all' 'all' variable level
  against: {level: reference_level}
  key: cohort weighting sex variable level age cause
  label: width ages
  reference: reference_level
  difference: gap contribution
  of_table: gap
  of_both: contribution
  moved: contribution
  fitted: gap contribution
cause_contributions:
  source: design
  basis: rate cohort weighting sex 'all' cause variable level
  whole: rate cohort weighting sex 'all' 'all' variable level
  against: {level: reference_level}
  key: cohort weighting sex variable level cause
  label: ages
  reference: reference_level
  difference: gap contribution
  of_table: gap
  of_both: contribution
  moved: contribution
  fitted: gap contribution
summary_measures:
  source: design
  basis: rate cohort weighting sex age_range cause variable 'all'
  key: cohort weighting sex age_range cause variable outcome measure
  difference: estimate
  fitted: estimate
inequality_trends:
  source: trend
  basis: rate last_cohort weighting sex age_range cause variable level
  against: {last_cohort: first_cohort}
  key: weighting sex age_range cause variable level measure
  label: first_cohort last_cohort
  derived: slope_cohorts
  difference: change change_per_year slope_per_year
gap_verdicts:
  source: design
  basis: rate cohort weighting sex age_range 'all' variable level
  against: {level: reference_level}
  key: cohort weighting sex age_range variable level
  label: ages better_weighting
  reference: reference_level
  count: linked_deaths
  derived: adjusted_for is_clear
  estimate: standardised_rate shrunken_ratio
  ratio: rate_ratio
  difference: rate_difference
trend_verdicts:
  source: trend
  basis: rate last_cohort weighting sex age_range 'all' variable level
  against: {last_cohort: first_cohort}
  key: weighting sex age_range variable level measure
  label: first_cohort last_cohort better_weighting
  derived: slope_cohorts verdict
  difference: slope_per_year

cross_classification:
  source: census
  basis: pair cohort variable death_record_level census_level
  key: cohort variable death_record_level census_level
  count: linked_deaths
  derived: share
census_mortality_ratios:
  source: census
  basis: coding cohort variable level
  key: cohort variable level
  count: census_deaths death_record_deaths
  derived: ratio
  ratio: weighted_ratio
  fitted: weighted_ratio
linkage_risk_ratios:
  source: census
  basis: fit 'linkage' analysis cohort level
  whole: tally cohort 'all' 'all'
  key: analysis cohort level
  count: actual_deaths linked_deaths
  ratio: ratio
  fitted: ratio
bias_adjusted_ratios:
  source: census
  basis: fit if(adjustment='unlinked','unlinked','declared') analysis cohort level
  key: analysis cohort adjustment level
  ratio: ratio rii
  of_table: rii
  moved: ratio
  fitted: rii
  fitted_in: 'false'
  is_marked: true
linkage_sensitivity:
  source: census
  basis: rate cohort weighting sex age_range 'all' variable level
  against: {level: reference_level}
  key: cohort sex age_range variable level assumption value
  label: weighting
  reference: reference_level
  derived: is_possible
  ratio: rate_ratio tipping_point
  fitted: tipping_point
  fitted_in: assumption = 'relative_linkage'
  is_marked: true

life_tables:
  source: table
  basis: cell source period population_group region sex age
  whole: population source period population_group region sex
  key: source period population_group region sex age
  label: width
  derived: mx ax qx px years_left
  estimate: lx dx years_lived ex
  fitted: ex
  of_table: lx years_left ex
  is_marked: true
subpopulation_life_tables:
  source: census
  basis: table 'subpopulation' period sex breakdown level
  against: {level: reference_level}
  key: period sex breakdown level age
  label: width
  reference: reference_level
  derived: px
  estimate: share rate_ratio mx ax qx lx dx years_lived years_left ex
  modelled: rate_ratio mx ax qx lx dx years_lived years_left ex
life_expectancy_gaps:
  source: table
  basis: table source period sex breakdown level
  key: comparison source sex breakdown period level reference_period reference_level age
  derived: gap contribution
  modelled: gap contribution
expected_survival:
  source: table
  basis: table source sex breakdown level
  key: source breakdown level sex year age
  label: is_interpolated
  derived: prob
  estimate: rate
  modelled: rate

smoothed_rates:
  source: smoothed
  basis: cell 'smoothed' period population_group region sex age
  whole: population 'smoothed' period population_group region sex
  key: period population_group region sex age
  label: width
  count: deaths
  derived: person_years direct_mx
  estimate: mx
  of_table: mx
  fitted: mx
  is_marked: true
smoothed_life_tables:
  source: smoothed
  basis: population 'smoothed' period population_group region sex
  key: period population_group region sex age
  label: width
  derived: px px_low px_high
  estimate: mx qx lx dx years_lived years_left ex
  fitted: mx qx lx dx years_lived years_left ex
abridged_life_tables:
  source: table
  basis: population source period population_group region sex
  key: source period population_group region sex age
  label: width
  derived: px years_left
  estimate: mx ax qx lx dx years_lived ex
  fitted: ex
regional_inequalities:
  source: census
  basis: region cohort 'full' region variable level
  whole: region cohort 'full' 'all' 'all' 'all'
  key: cohort region variable level method
  reference: reference_level
  against: {level: reference_level, region: "if(variable = 'all', 'all', region)"}
  count: linked_deaths
  derived: deaths person_years
  estimate: standardised_rate
  ratio: rate_ratio
  moved: standardised_rate rate_ratio
  fitted: standardised_rate rate_ratio
  is_marked: true
regional_sensitivity:
  source: census
  basis: region cohort analysis region variable level
  whole: region cohort 'full' 'all' 'all' 'all'
  key: cohort analysis region variable level
  reference: reference_level
  against: {level: reference_level, region: "if(variable = 'all', 'all', region)"}
  count: linked_deaths
  derived: deaths person_years
  estimate: standardised_rate
  ratio: rate_ratio
  fitted: standardised_rate rate_ratio
  is_marked: true
regional_coefficients:
  source: census
  basis: region cohort 'full' region replace(term,'intercept','all') level
  whole: region cohort 'full' 'all' 'all' 'all'
  key: cohort region term level
  reference: reference_level
  against: {level: reference_level}
  difference: coefficient
  fitted: coefficient
regional_variation:
  source: census
  basis: region cohort analysis 'all' 'all' 'all'
  key: cohort analysis
  estimate: lowest_rate highest_rate share_explained
  modelled: lowest_rate highest_rate share_explained
regional_cells:
  source: census
  basis: region_cell cohort region sex age_group ethnicity income
  key: cohort region sex age_group ethnicity income
  count: linked_deaths
  derived: deaths person_years shrinkage
regional_exclusions:
  source: census
  basis: exclusion cohort reason
  key: cohort reason
  count: people linked_deaths
model_diagnostics:
  key: model fit
  label: rhat_max ess_min iterations converged

bi_rates:
  source: design
  basis: rate cohort weighting 'all' age_range 'all' variable level
  against: {level: reference_level}
  key: design year variable level
bi_rates_by_sex:
  source: design
  basis: rate cohort weighting sex age_range 'all' variable level
  against: {level: reference_level}
  key: design year variable level sex
bi_rates_by_cause:
  source: design
  basis: rate cohort weighting 'all' age_range cause variable level
  against: {level: reference_level}
  key: design year variable level cause
bi_life_expectancy:
  source: design
  basis: rate cohort weighting sex life_range 'all' variable level
  fitted: years
  modelled_basis: table 'subpopulation' cohort sex variable level
  against: {level: reference_level}
  key: design year variable level sex
bi_gap_causes:
  source: design
  basis: rate cohort weighting sex 'all' cause variable level
  whole: rate cohort weighting sex 'all' 'all' variable level
  against: {level: reference_level}
  key: design year variable level sex cause
bi_trends:
  source: design
  basis: rate cohort weighting 'all' age_range 'all' variable level
  against: {cohort: first_year}
  key: design variable level scale
bi_linkage:
  source: deaths
  basis: tally cohort variable level
  key: design year variable level
bi_levels:
  key: variable level
bi_years:
  key: design year
    {% endset %}
    {{ return(fromyaml(rules)) }}
{% endmacro %}
