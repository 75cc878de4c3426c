-- The counts behind the released regressions and regional model. One row for each count of each row.
--
-- int_release__listed says what the columns mean.
{%- set linked = among("'linked'") %}

with plans as (
    select
        *,
        case when broad_causes <> [cause] then if(causes = [cause], 'chosen', 'group') end as kind_of_cause
    from {{ ref('int_rates__regressions_to_fit') }}
),

regressions as (
    select
        plans.design,
        cohort,
        plans.design as source,
        {{ place("'fit'", 'fits.fit', 'analysis', 'cohort', 'fits.level') }} as place,
        [
            unnest([null, case when plans.design = 'census' then {{ linked }} end]),
            {{ having_level("'sex'", 'plans.sex') }},
            case
                when fits.fit = 'linkage' then {{ among("concat('recorded ages ', plans.age_from, '-', plans.age_to)") }}
                when plans.age_from > 0 or plans.age_to < 125
                    then {{ among("concat('entry ages ', plans.age_from, '-', plans.age_to)") }}
            end,
            case when plans.follow_up_from > 0 then {{ among("'from year ' || plans.follow_up_from") }} end,
            {{ of_cause('plans.cause', 'plans.kind_of_cause') }},
            if(
                fits.fit in ('linkage', 'unlinked'),
                {{ on_record('plans.exposure', 'fits.level') }},
                {{ having_level('plans.exposure', 'fits.level') }}
            )
        ] as conditions,
        unnest(['actual_deaths', 'linked_deaths']) as column_name,
        unnest([fits.actual_deaths, fits.linked_deaths]) as records,
        unnest([fits.actual_key, fits.linked_key]) as record_key,
        fits.people_in_level as people
    from {{ ref('int_release__fit_rows') }} as fits
    inner join plans using (analysis, cohort)
),

levels as (
    select * from {{ ref('variable_levels') }}
    where design = 'census'
),

regions as (
    select distinct
        fits.cohort,
        {{ regional_place() }} as place,
        [
            {{ linked }}, {{ among("'regional ages'") }}, {{ having_level("'left out'", "'none'") }},
            {{ having_level("'region'", 'region') }}, {{ having_level('fits.variable', 'fits.level') }},
            {{ having_level("'sex'", 'sex') }}, {{ having_level("'regional age'", 'age_group') }},
            {{ having_level("'ethnicity'", 'ethnicity') }}, {{ having_level("'income'", 'income') }}
        ] as conditions,
        'linked_deaths' as column_name,
        fits.linked_deaths as records,
        fits.linked_key as record_key,
        round(max(fits.person_years) over (partition by place) / cohorts.follow_up_years) as people,
        -- Every region has a row for every level, so a row shows only that each of the two has people.
        fits.method <> 'cell' and coalesce(least(of_region.people, of_level.people) >= rules.threshold, true) as is_listed,
        true as is_from_deaths
    from {{ ref('int_smoothing__regional_fits') }} as fits
    inner join {{ ref('cohort_weightings') }} as cohorts
        on fits.cohort = cohorts.cohort and cohorts.is_chosen and cohorts.design = 'census'
    cross join {{ ref('int_release__settings') }} as rules
    left join levels as of_region
        on fits.cohort = of_region.cohort and of_region.variable = 'region' and fits.region = of_region.level
    left join levels as of_level
        on fits.cohort = of_level.cohort and fits.variable = of_level.variable and fits.level = of_level.level
),

exclusions as (
    select
        cohort,
        {{ place("'exclusion'", 'cohort', 'reason') }} as place,
        [unnest([null, {{ linked }}]), {{ among("'regional ages'") }}, {{ having_level("'left out'", 'reason') }}] as conditions,
        unnest(['people', 'linked_deaths']) as column_name,
        unnest([people, linked_deaths]) as records,
        unnest([people_key, linked_key]) as record_key,
        people,
        true as is_from_deaths
    from {{ ref('int_smoothing__regional_exclusions') }}
)

select * from regressions
where records is not null
union all by name
select
    *,
    if(column_name = 'people', 'people', 'census') as design,
    'census' as source
from (
    from regions
    union all by name
    from exclusions
) as regional
