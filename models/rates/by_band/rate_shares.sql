-- The shared terms of deaths, and of their lost years, by series, band, cause and linkage stratum.
with levels as (
    select
        profile,
        level_number
    from {{ ref('profile_levels') }}
    where is_compared
),

by_level as (
    select
        spans.total_series,
        levels.level_number,
        spans.band,
        spans.cause_number,
        spans.stratum,
        sum(spans.shared * cast(spans.dies_here as int)) as shared_deaths,
        sum(spans.shared * spans.years_lost_here) as shared_years
    from {{ ref('rate_spans') }} as spans
    inner join levels on spans.profile = levels.profile
    group by all
    having sum(spans.shared) <> 0
)

select
    members.series,
    by_level.band,
    by_level.cause_number,
    by_level.stratum,
    by_level.shared_deaths,
    by_level.shared_years
from by_level
inner join {{ ref('series_members') }} as members using (total_series, level_number)
-- Sums by stratum are three times as quick when its rows lie together.
order by by_level.stratum
