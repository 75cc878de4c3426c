-- How the weights make a rate's lost years in one band vary with its deaths, and with its lost years, in another:
-- their products within each unit of rate_spans, times its excess.
with spans as (
    select * from {{ ref('rate_spans') }}
    where excess <> 0
),

pairs as (
    select
        one.total_series,
        one.profile,
        one.cause_number,
        one.band,
        other.band as other_band,
        one.excess * cast(one.dies_here as int) * other.years_lost_here as deaths_by_years,
        one.excess * one.years_lost_here * other.years_lost_here as years_by_years
    from spans as one
    inner join spans as other on one.unit = other.unit and one.total_series = other.total_series
    where other.years_lost_here <> 0
),

by_level as (
    select
        pairs.total_series,
        levels.level_number,
        pairs.cause_number,
        pairs.band,
        pairs.other_band,
        sum(pairs.deaths_by_years) as deaths_by_years,
        sum(pairs.years_by_years) as years_by_years
    from pairs
    inner join {{ ref('compared_levels') }} as levels on pairs.profile = levels.profile
    group by all
)

-- A death of any cause shortens the person-time of the rate of every cause.
select
    rates.rate_row,
    by_level.band,
    by_level.other_band,
    sum(by_level.deaths_by_years * cast(rates.cause_number in (0, by_level.cause_number) as int)) as deaths_by_years,
    sum(by_level.years_by_years) as years_by_years
from by_level
inner join {{ ref('series_members') }} as members using (total_series, level_number)
inner join {{ ref('rate_rows') }} as rates on members.series = rates.series
group by all
