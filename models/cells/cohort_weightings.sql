-- The weightings under which each cohort is analysed, with its study design and its length of follow-up. One row for
-- each cohort and weighting.
with linked as (
    select
        cohort,
        weighting,
        note
    from {{ ref('weight_diagnostics') }}
    union
    select
        cohort,
        'unweighted' as weighting,
        null as note
    from {{ ref('weight_diagnostics') }}
),

followed as (
    select
        cohort,
        max(followed_to - followed_from) as follow_up_years,
        bool_or(cause <> 'missing') as has_causes,
        list(distinct weighting) as weightings,
        list(distinct stratum) as strata
    from {{ ref('int_cells__follow_up_weighted') }}
    where tabulation = 1
    group by cohort
),

-- A period has the designs of all the surveys that reach it.
surveys as (
    select
        followed.cohort,
        clusters.cohort as survey,
        min(clusters.degrees_of_freedom) as degrees_of_freedom
    from (
        select
            cohort,
            unnest(strata) as stratum
        from followed
    ) as followed
    inner join {{ ref('int_staging__survey_clusters') }} as clusters on followed.stratum = clusters.stratum
    group by all
),

counted as (
    select
        profiles.period as cohort,
        bool_or(sums.is_shared_out) as is_shared_out,
        case
            when max(sums.end_age) < 999 then min(sums.age) || '-' || (max(sums.end_age) - 1)
            when min(sums.age) > 0 then min(sums.age) || '+'
        end as only_ages
    from {{ ref('int_cells__summed_profiles') }} as profiles
    inner join {{ ref('int_cells__summed_tables') }} as sums on profiles.sum_id = sums.sum_id
    group by profiles.period
),

designs as (
    select
        linked.*,
        'census' as design,
        cohorts.follow_up_years,
        cohorts.max_age,
        settings.has_causes,
        linked.cohort + cohorts.follow_up_years / 2 - 0.5 as middle_year
    from linked
    inner join {{ ref('stg_cohorts') }} as cohorts on linked.cohort = cohorts.cohort
    cross join {{ ref('settings') }} as settings

    union all by name

    select
        followed.cohort,
        unnest(followed.weightings) as weighting,
        'follow_up' as design,
        greatest(followed.follow_up_years, 1) as follow_up_years,
        followed.has_causes,
        totals.middle_year
    from followed
    left join {{ ref('int_cells__follow_up_totals') }} as totals on followed.cohort = totals.cohort

    union all by name

    select
        cohort,
        'registered' as weighting,
        'counts' as design,
        -- Counts follow no one. A release rounds their person-years as if for three years, as in int_release__life_tables.
        3e0 as follow_up_years,
        cohort in (
            select deaths.cohort from {{ ref('int_cells__registered_deaths') }} as deaths
            where deaths.broad_cause not in ('all', 'missing')
        ) as has_causes,
        cohort as middle_year,
        only_ages,
        case when is_shared_out then 'Deaths of unknown age are shared out among the ages' end as caveat
    from counted
),

freedoms as (
    select
        cohort,
        'survey' as weighting,
        cast(sum(degrees_of_freedom) as double) as degrees_of_freedom
    from surveys
    group by cohort
)

select
    designs.* replace (coalesce(max_age, 999) as max_age, coalesce(has_causes, false) as has_causes),
    case when design = 'counts' then cohort else 0 end as banding,
    design <> 'census' or weighting = (select settings.weighting from {{ ref('settings') }} as settings) as is_chosen,
    freedoms.degrees_of_freedom,
    -- Every interval reaches 1.96 standard errors, so a survey's variances are scaled to make it reach t of them.
    coalesce(({{ t95('freedoms.degrees_of_freedom') }} / {{ z95() }}) ** 2, 1) as variance_scale,
    weighting = 'survey' as is_survey
from designs
left join freedoms using (cohort, weighting)
