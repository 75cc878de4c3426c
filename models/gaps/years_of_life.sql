-- Partial life expectancy, and years of life lost. life_tables/partial_lives.sql and lost_years.sql have the estimates.
-- Each is a sum over deaths, so it has gamma limits (Fay and Feuer 1997): for a closed age range, those of the years
-- of it that are not lived. The release runs this file again, on rounded counts.
with figures as (
    select
        rates.*,
        lost.* exclude (rate_row),
        lives.estimate as life,
        lives.variance as life_variance,
        lives.note as life_note,
        nullif(lives.end_age, 999) - lives.age as span,
        [lost.total, lost.total, lost.standardised, span - life] as sums,
        [lost.total_variance, lost.crude_variance, lost.standardised_variance, lives.variance] as variances,
        [lost.total_most, lost.total_most, lost.standardised_most, lives.one_death] as mosts
    from {{ ref('standardised_rates') }} as rates
    inner join {{ ref('lost_years') }} as lost using (rate_row)
    left join {{ ref('partial_lives') }} as lives using (rate_row)
),

limits as materialized (
    select
        *,
        {{ gamma_limits('sums', 'variances', 'mosts') }}  -- noqa: PRS
    from figures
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
    life - least(coalesce(highs[4] - sums[4], {{ reach('life_variance') }}), life) as partial_life_expectancy_low,
    life + coalesce(sums[4] - lows[4], {{ reach('life_variance') }}) as partial_life_expectancy_high,
    total as years_lost,
    lows[1] as years_lost_low,
    highs[1] as years_lost_high,
    100000 * total / nullif(person_years, 0) as crude_years_lost,
    100000 * lows[2] / nullif(person_years, 0) as crude_years_lost_low,
    100000 * highs[2] / nullif(person_years, 0) as crude_years_lost_high,
    standardised as standardised_years_lost,
    lows[3] as standardised_years_lost_low,
    highs[3] as standardised_years_lost_high,
    coalesce(weight_note, nullif(concat_ws(
        '. ',
        case
            when is_unknown then {{ why_unknown('cause_number') }}
            when lacks_cost
                then 'The years lost are unknown in an open band that starts under 75, or at ages that the standard lacks'
            when rate is null then 'No person-time in some age band of the standard, so no standardised rate'
        end,
        life_note,
        {{ caveats('limits') }}
    ), '')) as note
from limits
order by rate_row
