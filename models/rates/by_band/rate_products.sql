-- How the weights make a rate's lost years in one band vary with its deaths, and with its lost years, in another:
-- their products within each row of rate_units, times its excess.
with lost as (
    select
        units.*,
        reaches.span as other_span,
        units.excess * {{ years_lost_in_band() }} as other_years
    from {{ ref('rate_units') }} as units
    inner join {{ ref('rate_reaches') }} as reaches using (cohort, weighting, sex, first_age, last_age)
    where other_years <> 0
),

pairs as (
    select
        profile,
        cause_number,
        span,
        other_span,
        other_years * {{ dies_in_band() }} as deaths_by_years,
        other_years * if(cause_number < {{ first_further_cause() }}, {{ years_lost_in_band() }}, 0) as years_by_years
    from lost
    inner join {{ ref('rate_reaches') }} using (cohort, weighting, sex, first_age, last_age)
),

by_level as materialized (
    select
        levels.level_number,
        pairs.cause_number,
        pairs.span,
        pairs.other_span,
        sum(pairs.deaths_by_years) as deaths_by_years,
        sum(pairs.years_by_years) as years_by_years
    from pairs
    inner join {{ ref('compared_levels') }} as levels on pairs.profile = levels.profile
    group by all
),

band_pairs as materialized (
    select
        one.total_series,
        one.span,
        one.band,
        other.span as other_span,
        other.band as other_band
    from {{ ref('series_bands') }} as one
    inner join {{ ref('series_bands') }} as other on one.total_series = other.total_series
    semi join by_level on one.span = by_level.span and other.span = by_level.other_span
),

-- Sums are quicker when their rows lie together, here and in the variances.
by_band as materialized (
    select * from by_level
    inner join band_pairs using (span, other_span)
    order by level_number, span, other_span
)

-- A death of any cause shortens the person-time of the rate of every cause.
select
    rates.rate_row,
    rates.series,
    rates.cause_number,
    by_band.band,
    by_band.other_band,
    sum(by_band.deaths_by_years * {{ is_of_cause('by_band.cause_number', 'rates.cause_number') }}) as deaths_by_years,
    sum(by_band.years_by_years) as years_by_years
from by_band
inner join {{ ref('series_members') }} as members using (total_series, level_number)
inner join {{ ref('rate_rows') }} as rates on members.series = rates.series
group by all
order by rates.rate_row, by_band.other_band
