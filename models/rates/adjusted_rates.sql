-- Death rates standardised by age and sex, with each level's ratio and difference. One row for each cohort, weighting,
-- sex, age range, cause, variable, level and standardised_by.
--
-- The rate is the mean of the two sexes' age-standardised rates, weighted by the cohort's person-time. That sum is in
-- int_rates__adjusted. The release runs this file again, on rounded counts.
with rates as (
    select * from {{ ref('int_rates__adjusted_limits') }}
),

-- Every variable has a total, which is the cohort's.
with_totals as (
    select * from rates
    union all
    select rates.* replace (variables.variable as variable, variables.reference_level as reference_level)
    from rates
    inner join (
        select
            total_row,
            variable,
            coalesce(min(reference_level) filter (level <> 'missing'), 'missing') as reference_level
        from rates
        where variable <> 'all'
        group by total_row, variable
    ) as variables on rates.rate_row = variables.total_row
)

select
    cohort,
    weighting,
    sex,
    age_range,
    cause,
    variable,
    level,
    standardised_by,
    reference_level,
    ages,
    rate as standardised_rate,
    case when rate is not null then rate_low end as standardised_rate_low,
    case when rate is not null then rate_high end as standardised_rate_high,
    {{ with_interval('rate_ratio', 'ratio', 'ratio_variance', on_log=true) }},
    rate - reference_rate as rate_difference,
    rate_difference - {{ reach('difference_variance_low') }} as rate_difference_low,
    rate_difference + {{ reach('difference_variance_high') }} as rate_difference_high,
    case when abs(ratio_by_age_alone - 1) > 1e-9 then (ratio_by_age_alone - ratio) / (ratio_by_age_alone - 1) end
        as share_explained,
    {{ adjusted_rate_note() }} as note
from with_totals
order by cohort, weighting, sex, age_range, cause, variable, rank, level
