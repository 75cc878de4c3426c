-- The released years_of_life, with the weighting of the schema bi too. One row for each cohort, weighting, sex, age
-- range, cause, variable and level.
{{ under_rules(
    'years_of_life',
    'from ' ~ recomputed(
        'years_of_life',
        int_rates__standardised=ref('int_release__rates'),
        int_gaps__years_of_life_lost=ref('int_release__years_of_life_lost'),
        int_gaps__partial_expectancies=ref('int_release__partial_expectancies')
    ),
    {'note': "coalesce(note, case when years_lost is null then 'Suppressed in part: too few of its deaths are early' end)"}
) }}
