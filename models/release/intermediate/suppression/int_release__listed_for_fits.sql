-- The counts behind the released regressions, regional model and cohort sizes. One row for each count of each row.
--
-- int_release__listed says what the columns mean.
{%- set linked = among("'linked'") %}

with plans as (
    select
        *,
        case when broad_causes <> [cause] then if(causes = [cause], 'chosen', 'group') end as kind_of_cause
    from {{ ref('int_rates__regressions_to_fit') }}
),

fitted as (
    select * from {{ ref('int_bias__fits') }}
    union all by name
    select
        *,
        'declared' as fit
    from {{ ref('int_rates__regression_fits') }}
),

-- Every kind of fit has a row for each level, even if no one in it died.
fits as (
    select
        fit,
        analysis,
        cohort,
        level,
        declared.people,
        case when fit = 'linkage' then coalesce(fitted.people, 0) end as actual_deaths,
        coalesce(fitted.linked_deaths, 0) as linked_deaths,
        coalesce(fitted.actual_key, 0) as actual_key,
        coalesce(fitted.linked_key, 0) as linked_key
    from (select distinct
        fit,
        analysis,
        cohort
    from fitted) as kinds
    inner join {{ ref('int_rates__regression_fits') }} as declared using (analysis, cohort)
    full outer join fitted using (fit, analysis, cohort, level)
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
        fits.people / if(plans.design = 'counts', {{ years_of_counts('cohort') }}, 1) as people,
        -- Who is left in a later year depends on who died.
        plans.follow_up_from = 0 as has_size
    from fits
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
        case when fits.method <> 'cell' then due.size end as size,
        -- Every region has a row for every level, so a row shows only that each of the two has people.
        fits.method <> 'cell' and coalesce(least(of_region.people, of_level.people) >= rules.threshold, true) as is_listed,
        true as is_from_deaths
    from {{ ref('int_smoothing__regional_fits') }} as fits
    left join {{ ref('int_release__regional_people') }} as due using (cohort, region, variable, level)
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

select
    * exclude (has_size),
    case when has_size then people end as size
from regressions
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
union all by name
select
    'people' as design,
    sizes.cohort,
    sizes.design as source,
    {{ place("'size'", 'sizes.cohort') }} as place,
    'people' as column_name,
    -- If everyone is of the regional model's ages, those whom it takes and leaves out add up to this count.
    [case
        when sizes.people = (
            select sum(parts.people) from {{ ref('int_smoothing__regional_exclusions') }} as parts
            where parts.cohort = sizes.cohort
        ) then {{ among("'regional ages'") }}
    end] as conditions,
    sizes.people as records,
    {{ key_of(['sizes.cohort', "'none'"], 'sizes.people') }} as record_key,
    sizes.people
from {{ ref('cohort_sizes') }} as sizes
