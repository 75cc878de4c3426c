-- Each cohort's rates hold the deaths and the person-time of the follow-up file's people, weighted and not.
with totals as (
    select
        cohort,
        unnest(['unweighted', 'survey']) as weighting,
        unnest([deaths, weighted_deaths]) as deaths,
        unnest([person_years, weighted_years]) as person_years
    from {{ ref('int_cells__follow_up_totals') }}
),

rates as (
    select * from {{ ref('mortality_rates') }}
    where variable = 'all' and sex = 'all' and age_range = 'all' and cause = 'all'
)

select totals.*
from totals
left join rates using (cohort, weighting)
where
    totals.deaths is not null
    and ({{ differs('rates.deaths', 'totals.deaths') }} or {{ differs('rates.person_years', 'totals.person_years', '1e-6') }})
