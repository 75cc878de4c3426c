-- Partial life expectancy, and years of life lost. One row for each cohort, weighting, sex, age range, cause, variable
-- and level.
--
-- The estimates are in int_gaps__partial_expectancies and int_gaps__years_of_life_lost. Each is a sum over deaths, so
-- it has gamma limits (Fay and Feuer 1997). For a closed age range, they are the limits of the years that are not
-- lived. The release runs this file again, on the figures that may leave.
with figures as (
    select
        rates.*,
        lost.* exclude (rate_row),
        100000 / nullif(rates.person_years, 0) as per_100000,
        lives.estimate as life,
        lives.variance + lives.sparse_variance as life_variance,
        lives.note as life_note,
        lives.variance as unlived_variance,
        lives.one_death,
        greatest(nullif(lives.end_age, 999) - lives.age - life, 0) as unlived,
        lives.end_age < 999 as is_closed
    from {{ ref('int_rates__standardised') }} as rates
    inner join {{ ref('int_gaps__years_of_life_lost') }} as lost using (rate_row)
    left join {{ ref('int_gaps__partial_expectancies') }} as lives using (rate_row)
)

select
    cohort,
    weighting,
    sex,
    age_range,
    cause,
    variable,
    level,
    life as partial_life_expectancy,
    life - least(
        if(
            is_closed,
            {{ gamma_limit('unlived', 'unlived_variance', 'one_death', 'high') }} - unlived,
            {{ reach('life_variance') }}
        ),
        life
    ) as partial_life_expectancy_low,
    life + if(
        is_closed, unlived - {{ gamma_limit('unlived', 'unlived_variance', 'one_death', 'low') }}, {{ reach('life_variance') }}
    ) as partial_life_expectancy_high,
    total as years_lost,
    {{ gamma_limit('total', 'total_variance', 'total_most', 'low') }} as years_lost_low,
    {{ gamma_limit('total', 'total_variance', 'total_most', 'high') }} as years_lost_high,
    total * per_100000 as crude_years_lost,
    {{ gamma_limit('total', 'crude_variance', 'total_most', 'low') }} * per_100000 as crude_years_lost_low,
    {{ gamma_limit('total', 'crude_variance', 'total_most', 'high') }} * per_100000 as crude_years_lost_high,
    standardised as standardised_years_lost,
    {{ gamma_limit('standardised', 'standardised_variance', 'standardised_most', 'low') }} as standardised_years_lost_low,
    {{ gamma_limit('standardised', 'standardised_variance', 'standardised_most', 'high') }} as standardised_years_lost_high,
    coalesce(weight_note, nullif(concat_ws(
        '. ',
        case
            when is_unknown then {{ why_unknown('is_further') }}
            when lacks_cost
                then 'The years lost are unknown in an open band that starts under 75, or at ages that the standard lacks'
            when rate is null then 'No person-time in some age band of the standard, so no standardised rate'
        end,
        life_note,
        {{ caveats('figures') }}
    ), '')) as note
from figures
order by rate_row
