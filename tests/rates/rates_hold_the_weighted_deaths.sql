-- The deaths behind each cohort's rates are its weighted deaths, less those over max_age.
with unfollowed as (
    select
        cohort,
        weighting,
        sum(deaths) as too_old
    from {{ ref('death_cells') }}
    where not is_followed
    group by all
),

weighted as (
    select
        cohort,
        weighting,
        {{ weight_of(weightings()) }} - coalesce(too_old, 0) as expected
    from {{ ref('int_weights__death_tallies') }}
    {{ each_weighting(weightings()) }}
    left join unfollowed using (cohort, weighting)
    where variable = 'all' and cohort in (
        select cohort from {{ ref('int_weights__census_by_core') }}
        where is_followed
    )
),

rates as (
    select
        cohort,
        weighting,
        deaths,
        note
    from {{ ref('mortality_rates') }}
    where
        variable = 'all' and sex = 'all' and age_range = 'all' and cause = 'all'
        and weighting <> 'registered' and cohort not in (select cohort from {{ ref('int_cells__follow_up_totals') }})
)

select *
from weighted
full outer join rates using (cohort, weighting)
where
    case
        when weighting = 'w_raked' and expected is null then deaths is not null or note is null
        else {{ differs('deaths', 'expected') }}
    end
