-- Crude and age-standardised death rates, with each level's ratio, difference, SMR and attributable fraction (Rothman,
-- Greenland and Lash 2008). One row for each cohort, weighting, sex, age range, cause, variable and level.
--
-- The standardised rate is summed in int_rates__standardised. Its variance is in int_rates__variances, and its limits
-- and its ratio are in int_rates__confidence_limits. The release runs this file again, on rounded counts.
with counts as (
    select
        *,
        deaths - deaths_at_reference_rates as excess_deaths,
        max(deaths) filter (variable = 'all') over (partition by total_row)
        - coalesce(max(deaths) filter (level = 'missing') over (partition by total_row, variable), 0) as known_deaths
    from {{ ref('int_rates__confidence_limits') }} as limits
),

-- Every variable has a total, which is the cohort's. Its fraction is that of all levels together.
totals as (
    select
        counts.* replace (
            variables.variable as variable, variables.reference_level as reference_level,
            variables.excess_deaths as excess_deaths, variables.excess_variance as excess_variance,
            variables.known_deaths as known_deaths
        ),
        variables.reference_row as compared_row
    from counts
    inner join (
        select
            total_row,
            variable,
            min(reference_level) as reference_level,
            min(reference_row) as reference_row,
            min(known_deaths) as known_deaths,
            case when bool_and(excess_deaths is not null) then sum(excess_deaths) end as excess_deaths,
            coalesce(min(variable_excess_variance), 0) as excess_variance
        from counts
        where variable <> 'all' and level <> 'missing'
        group by total_row, variable
        union all
        select
            total_row,
            variable,
            'missing',
            null,
            null,
            null,
            null
        from counts
        where variable <> 'all'
        group by total_row, variable
        having bool_and(level = 'missing')
    ) as variables on counts.rate_row = variables.total_row
),

with_totals as (
    select
        *,
        reference_row as compared_row
    from counts
    union all
    select * from totals
),

compared as (
    select
        own.*,
        case when own.level <> 'missing' then own.excess_deaths / nullif(own.known_deaths, 0) end as fraction,
        own.excess_variance - fraction ** 2 * own.known_deaths * (not own.is_survey)::int as fraction_variance,
        coalesce(own.person_years / nullif(reference.person_years, 0) - (own.level = 'all')::int, 0) ** 2
        * reference.count_skew as reference_skew,
        case when own.is_reference then 0 else (fraction_variance + reference_skew) / own.known_deaths ** 2 end
            as fraction_variance_low,
        case when own.is_reference then 0 else (fraction_variance + own.count_skew) / own.known_deaths ** 2 end
            as fraction_variance_high
    from with_totals as own
    left join counts as reference on own.compared_row = reference.rate_row
)

select
    cohort,
    weighting,
    sex,
    age_range,
    cause,
    variable,
    level,
    reference_level,
    deaths,
    person_years,
    100000 * deaths / nullif(person_years, 0) as crude_rate,
    100000 * deaths_low / nullif(person_years, 0) as crude_rate_low,
    100000 * deaths_high / nullif(person_years, 0) as crude_rate_high,
    rate as standardised_rate,
    rate_low as standardised_rate_low,
    rate_high as standardised_rate_high,
    {{ with_interval('rate_ratio', 'ratio', 'ratio_variance', on_log=true) }},
    rate - reference_rate as rate_difference,
    rate_difference - {{ reach('difference_variance_low') }} as rate_difference_low,
    rate_difference + {{ reach('difference_variance_high') }} as rate_difference_high,
    deaths / nullif(expected_deaths, 0) as smr,
    byar_deaths_low / nullif(expected_deaths, 0) as smr_low,
    byar_deaths_high / nullif(expected_deaths, 0) as smr_high,
    fraction as attributable_fraction,
    {{ rate_note() }} as note,
    fraction - {{ reach('fraction_variance_low') }} as attributable_fraction_low,
    fraction + least({{ reach('fraction_variance_high') }}, greatest(1 - fraction, 0)) as attributable_fraction_high,
    ages
from compared
order by cohort, weighting, sex, age_range, cause, variable, rank, level
