{%- set key = 'cohort, weighting, sex, age_range, cause, variable' -%}
{%- set rated = ' where not is_for_life_table' -%}

{{ unsound_estimates('mortality_rates', {
    'crude_rate': 'true', 'standardised_rate': 'true', 'smr': 'true',
    'rate_ratio': "level <> 'all'", 'rate_difference': "level <> 'all'",
    'attributable_fraction': "variable <> 'all' and level <> 'missing' and reference_level <> 'missing'"
}) }}
union all
{{ unsound_estimates('adjusted_rates', {
    'standardised_rate': 'true', 'rate_ratio': "level <> 'all'", 'rate_difference': "level <> 'all'"
}) }}
union all
{{ missing_rows('adjusted_rates', 'from ' ~ ref('mortality_rates'), key ~ ', level') }}
union all
{{ unsound_estimates('inequality_indices', {'sii': 'true', 'rii': 'true'}) }}
union all
{{ unsound_estimates('regression_ratios', {'ratio': 'true'}) }}
union all
{{ missing_rows('mortality_rates', 'select ' ~ key ~ ', level from ' ~ ref('int_rates__rate_keys') ~ rated, key ~ ', level') }}
union all
{{ missing_rows(
    'inequality_indices',
    'select distinct ' ~ key ~ ", unnest(['linear', 'poisson']) as method from "
    ~ ref('int_rates__rate_keys') ~ rated ~ ' and rank is not null',
    key ~ ', method'
) }}
union all
{{ missing_rows('regression_ratios', 'from ' ~ ref('int_rates__regressions_to_fit'), 'analysis, cohort') }}
union all
{{ missing_rows('regression_ratios', 'from ' ~ ref('int_rates__regression_fits'), 'analysis, cohort, level') }}
