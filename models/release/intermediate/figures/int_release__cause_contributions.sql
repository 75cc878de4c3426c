-- The released cause_contributions, with the weighting of the schema bi too. One row for each cohort, weighting, sex,
-- variable, level and cause.
{{ under_rules(
    'cause_contributions',
    'from ' ~ recomputed(
        'cause_contributions',
        int_gaps__life_table_fits=ref('int_release__group_fits'),
        int_gaps__life_expectancy_gaps=released_gaps(),
        int_rates__rate_keys=ref('int_release__rate_keys'),
        further_causes=ref('further_causes')
    )
) }}
