-- rate_variances as they would be if deaths and person-years were their rounded values.
-- Person-years go to a multiple of the base times the follow-up, which hides a count of people.
{%- set rules = release_rules() %}

with estimates as (
    select
        estimates.*,
        {{ rules.base }} * ceil(cohorts.follow_up_years) as time_base,
        max(estimates.linked_key) filter (estimates.cause = 'all') over (partition by estimates.series) + 1 as time_key
    from {{ ref('rate_variances') }} as estimates
    inner join {{ ref('cohort_weightings') }} as cohorts using (cohort, weighting)
),

recorded as (
    select
        *,
        {{ shown('linked_deaths', 'linked_key', rules) }} as shown_linked
    from estimates
),

-- One record of a survey stands for thousands, so its weighted deaths move as its count of records does.
moved as (
    select
        *,
        case when weighting = 'survey' then deaths * shown_linked / linked_deaths else deaths end as moved_deaths
    from recorded
),

counted as (
    select
        *,
        {{ shown('moved_deaths', 'linked_key', rules) }} as shown_deaths,
        case when person_years is not null then greatest({{ rounded('person_years', 'time_key', 'time_base') }}, time_base) end
            as shown_years
    from moved
),

factors as (
    select
        rate_row,
        shown_deaths as rounded_deaths,
        shown_years as rounded_years,
        shown_linked as rounded_records,
        shown_deaths / deaths as on_deaths,
        person_years / shown_years as on_rates
    from counted
    where shown_linked + shown_deaths is not null
)

select
    estimates.* replace (
        own.rounded_deaths as deaths,
        own.rounded_years as person_years,
        own.rounded_records as linked_deaths,
        count_variance * own.on_deaths as count_variance,
        smr_variance * own.on_deaths as smr_variance,
        excess_variance * sqrt(own.on_deaths * reference.on_deaths) as excess_variance,
        variable_excess_variance * reference.on_deaths as variable_excess_variance,
        rate * own.on_deaths * own.on_rates as rate,
        variance * own.on_deaths * own.on_rates ** 2 as variance,
        frequency_variance * own.on_deaths * own.on_rates ** 2 as frequency_variance,
        largest_influence * own.on_rates as largest_influence,
        covariance * sqrt(own.on_deaths * reference.on_deaths) * own.on_rates * reference.on_rates as covariance,
        expected_deaths * if(is_national, 1, total.on_deaths * total.on_rates) / own.on_rates as expected_deaths,
        deaths_at_reference_rates * reference.on_deaths * reference.on_rates / own.on_rates as deaths_at_reference_rates
    ),
    own.on_deaths
from estimates
left join factors as own using (rate_row)
left join factors as reference on estimates.reference_row = reference.rate_row
left join factors as total on estimates.total_row = total.rate_row
