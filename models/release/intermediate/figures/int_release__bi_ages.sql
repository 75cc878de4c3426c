-- The table int_bi__ages, from the ages that people were due to reach. One row for each design, year and variable that is
-- known in that year.
with rates as (
    select
        *,
        case when not lacks_a_band then 0 end as rate,
        false as is_unknown
    from {{ ref('int_release__rate_keys') }}
    inner join {{ ref('int_release__influences') }} using (design, cohort, level_number, sex, age_range)
    where
        {{ place("'rate'", 'cohort', 'weighting', 'sex', 'age_range', 'cause', 'variable', 'level') }} in (
            select place from {{ ref('int_release__row_bases') }}
        )
)

select * from {{ recomputed(
    'int_bi__ages',
    int_rates__standardised='rates',
    int_gaps__trend_conditions=ref('int_release__trend_conditions'),
    int_gaps__comparisons=ref('int_gaps__comparisons'),
    int_bi__years=ref('int_bi__years')
) }} as scopes
