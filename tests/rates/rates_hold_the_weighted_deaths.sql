-- The deaths behind each cohort's rates are its weighted deaths, less those over max_age.
with weighted as (
    select
        deaths.cohort,
        weightings.weighting,
        sum(deaths.n * {{ weight_of(weightings(), 'deaths.') }} * deaths.is_followed::int) as expected
    from {{ ref('linked_deaths') }} as deaths
    {{ each_weighting(weightings()) }}
    group by all
),

rates as (
    select cohort, weighting, deaths, note from {{ ref('mortality_rates') }}
    where variable = 'all' and sex = 'all' and age_range = 'all' and cause = 'all'
)

select *
from weighted
full outer join rates using (cohort, weighting)
where
    case
        when weighting = 'w_raked' and expected is null then deaths is not null or note is null
        else {{ differs('deaths', 'expected') }}
    end
