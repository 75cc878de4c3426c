-- The fitted ratios of every regression, including the levels in which no one died. One row for each kind of fit,
-- analysis, cohort and level.
with fits as (
    select * from {{ ref('int_bias__fits') }}
    union all by name
    select
        *,
        'declared' as fit
    from {{ ref('int_rates__regression_fits') }}
),

levels as (
    select
        kinds.fit,
        analysis,
        cohort,
        declared.level,
        declared.people
    from {{ ref('int_rates__regression_fits') }} as declared
    inner join (
        select distinct
            fit,
            analysis,
            cohort
        from fits
    ) as kinds using (analysis, cohort)
)

select
    fit,
    analysis,
    cohort,
    level,
    levels.people / if(plans.design = 'counts', {{ years_of_counts('cohort') }}, 1) as people_in_level,
    fits.* exclude (fit, analysis, cohort, level, linked_deaths, linked_key, actual_key),
    case when fit = 'linkage' then coalesce(fits.people, 0) end as actual_deaths,
    coalesce(fits.linked_deaths, 0) as linked_deaths,
    coalesce(fits.actual_key, 0) as actual_key,
    coalesce(fits.linked_key, 0) as linked_key
from fits
full outer join levels using (fit, analysis, cohort, level)
inner join {{ ref('int_rates__regressions_to_fit') }} as plans using (analysis, cohort)
