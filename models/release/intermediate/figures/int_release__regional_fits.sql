-- The estimates of the regional model that may be released, with their rounded deaths and person-years. One row for each
-- row of int_smoothing__regional_fits.
--
-- A direct rate moves with its count, and is withheld unless its other deaths would outweigh any one.
with counted as (
    select
        fits.*,
        {{ rounded_weighted('fits.deaths', 'fits.linked_deaths', 'bases.shown', 'fits.linked_key') }} as new_deaths,
        {{ rounded_years('fits.linked_key + 1', 'cohorts.follow_up_years') }} as new_years,
        case
            when method <> 'direct' and bases.is_shown then 1
            when bases.shown - 1 - rules.below >= due.deaths_to_outweigh then bases.factor
        end as factor
    from {{ ref('int_smoothing__regional_fits') }} as fits
    left join {{ ref('int_release__regional_people') }} as due using (cohort, region, variable, level)
    inner join {{ ref('cohort_weightings') }} as cohorts
        on fits.cohort = cohorts.cohort and cohorts.design = 'census' and cohorts.is_chosen
    cross join {{ ref('int_release__settings') }} as rules
    left join {{ ref('int_release__row_bases') }} as bases on bases.place = {{ regional_place() }}
),

compared as (
    select
        *,
        factor / if(
            variable = 'all',
            min(factor) filter (region = 'all') over (partition by cohort, analysis, method, variable),
            min(factor) filter (level = reference_level) over (partition by cohort, analysis, method, variable, region)
        ) as on_ratio
    from counted
)

select
    * replace (
        new_years as person_years,
        new_deaths as deaths,
        round(shrinkage, 2) as shrinkage,
        {{ moved('standardised_rate', 'factor') }},
        {{ moved('rate_ratio', 'on_ratio') }},
        sentences(case when on_ratio is null and method <> 'cell' then {{ too_few('some figures') }} end, safe_part(note)) as note
    )
from compared
