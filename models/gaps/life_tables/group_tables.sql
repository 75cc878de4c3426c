-- Each level's life table, with its first age and its end. The levels of a variable share these, which are of the
-- ages that it covers.
--
-- A table ends with an open band if counts do, or if people are followed past 95, or if the var open_age says so.
-- Otherwise it stops with its last whole band. The open band starts as late as it can while each level has
-- deaths in it (ten, of people) and person-time in the bands before it; but not before 85, nor within an age range.
with series as (
    select
        rates.*,
        covered.first_age,
        covered.end_age as covered_end,
        settings.open_age as given_open_age,
        case
            when rates.design = 'counts' then covered.end_age = 999
            else
                covered.end_age > 95
                or coalesce(settings.open_age < covered.end_age and weightings.max_age = 999, false)
        end as is_open
    from {{ ref('rate_rows') }} as rates
    inner join {{ ref('covered_ages') }} as covered using (cohort, design, sex, variable)
    inner join {{ ref('cohort_weightings') }} as weightings using (cohort, weighting)
    cross join {{ ref('settings') }} as settings
    where rates.age_range = 'life_table' and rates.cause_number = 0
),

earliest as (
    select greatest({{ oldest_ages() }}, max(age) filter (age <= 100)) as age
    from (
        select unnest([{{ first_age_of('age_range') }}, {{ last_age_of('age_range') }} + 1]) as age
        from (select unnest(age_ranges) as age_range from {{ ref('settings') }}) as ranges
    ) as bounds
),

cuts as (
    select distinct
        banding,
        wide_band as band
    from {{ ref('rate_bands') }}
    where age_range = 'life_table'
),

ends as (
    select
        series.total_series,
        series.variable,
        max(cuts.band) filter (cuts.band <= series.covered_end and cuts.band > series.first_age) as last_cut,
        max(cuts.band) filter (cuts.band < series.covered_end and cuts.band <= series.given_open_age) as given_open_age,
        max(cuts.band) filter (cuts.band < series.covered_end and cuts.band <= earliest.age) as earliest_open_age
    from series
    inner join cuts on series.banding = cuts.banding
    cross join earliest
    group by series.total_series, series.variable
),

oldest as (
    select
        series.total_series,
        series.variable,
        series.series,
        cells.band,
        series.banding,
        sum(if(cells.deaths is null, 10, cells.linked_deaths)) over from_top >= if(series.design = 'counts', 1, 10)
        and bool_or(cells.person_years is distinct from 0) over from_top
        and not coalesce(bool_or(cells.person_years = 0) over (
            partition by series.series order by cells.band rows between unbounded preceding and 1 preceding
        ), false) as could_be_open
    from series
    inner join ends on series.total_series = ends.total_series and series.variable = ends.variable
    inner join {{ ref('rate_cells') }} as cells on series.rate_row = cells.rate_row and ends.earliest_open_age <= cells.band
    where series.level <> 'missing'
    window from_top as (partition by series.series order by cells.band desc)
),

latest as (
    select
        total_series,
        variable,
        min(band) as open_age
    from (
        select
            total_series,
            variable,
            max(band) as band
        from oldest
        where could_be_open and (band > 95 or (banding, band) in (select (cuts.banding, cuts.band) from cuts))
        group by total_series, variable, series
    ) as of_levels
    group by all
)

select
    series.* exclude (age_range, cause, cause_number, given_open_age, is_open),
    cast(dense_rank() over (order by total_series, variable) as int) as variable_number,
    coalesce(reference.series, 0) as reference_series,
    case
        when series.is_open
            then greatest(
                case
                    when series.given_open_age is null then coalesce(latest.open_age, ends.earliest_open_age)
                    else ends.given_open_age
                end,
                series.first_age
            )
    end as open_age,
    case when series.is_open and series.given_open_age is null then ends.earliest_open_age end as earliest_open_age,
    case
        when series.is_open then 999
        when series.design = 'counts' then series.covered_end
        else coalesce(ends.last_cut, series.covered_end)
    end as end_age,
    end_age < max(end_age) over (partition by total_series) as ends_before_cohort
from series
inner join ends using (total_series, variable)
left join latest using (total_series, variable)
left join (select
    rate_row,
    series
from series) as reference on series.reference_row = reference.rate_row
