{{ unsound_estimates('regional_coefficients', {'coefficient': 'true'}) }}
union all
{{ missing_rows(
    'regional_coefficients',
    'from ' ~ ref('regional_inequalities') ~ " where variable = 'all' or (variable = 'ethnicity' and level <> reference_level)",
    'cohort, region, level'
) }}
