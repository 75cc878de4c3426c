-- group_cells, with deaths and person-years rounded as those of the rates are. One death among few people can be
-- years of a life expectancy, so each count's variance gains that of its rounding.
{%- set rules = release_rules() %}

with recorded as (
    select
        *,
        {{ rules.base }} * ceil(follow_up_years) as time_base,
        ({{ rules.base }} ** 2 - 1) / 6 * if(weighting = 'survey', likely_weight ** 2, 1) as rounding_variance,
        {{ rounded('linked_deaths', 'linked_key', rules.base) }} as rounded_records
    from {{ ref('chosen_group_cells') }}
    where exists (select 1 from {{ ref('release_draws') }})
),

moved as (
    select
        *,
        if(weighting = 'survey', deaths * rounded_records / greatest(linked_deaths, 1), deaths) as moved_deaths
    from recorded
),

counted as (
    select
        *,
        {{ rounded('moved_deaths', 'linked_key', rules.base) }} as rounded_deaths,
        greatest(
            {{ rounded('person_years', 'time_key', 'time_base') }}, case when person_years > 0 then time_base end
        ) as rounded_years
    from moved
)

select
    variable_number,
    series,
    reference_series,
    cause_number,
    age,
    end_age,
    rounded_deaths as deaths,
    rounded_years as person_years,
    coalesce(own * rounded_deaths / nullif(counted.deaths, 0), 0) + rounding_variance as own,
    coalesce(own_with_all * rounded_deaths / nullif(counted.deaths, 0), 0) + if(cause_number = 0, rounding_variance, 0)
        as own_with_all,
    rounded_records as linked_deaths,
    likely_weight,
    ax,
    least(counted.linked_deaths, rounded_records, counted.deaths, rounded_deaths) < {{ rules.least }} as is_small
from counted
