-- Every fit of an analysis has a row for each level that has people in it, whether or not any of them died.
with fits as (
    select * from {{ ref('bias_fits') }}
    union all by name
    select
        *,
        'declared' as fit
    from {{ ref('regression_fits') }}
),

levels as (
    select
        kinds.fit,
        analysis,
        cohort,
        declared.level,
        declared.people
    from {{ ref('regression_fits') }} as declared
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
inner join {{ ref('regression_plans') }} as plans using (analysis, cohort)
