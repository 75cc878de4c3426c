-- The first age, the open band and the end of each group's life table. One row for each cohort, weighting, sex,
-- variable and level.
--
-- The levels of a variable all have the same limits, which follow the ages that the variable covers.
--
-- A table ends with an open band if counts do, or if people are followed past 95, or if the var open_age says so.
-- Otherwise it stops with its last whole band. The open band starts as late as it can while each level has
-- deaths in it (ten, of people) and person-time in the bands before it; but not before 85, nor within an age range.
--
-- The release runs this file again, on facts that don't depend on who died.
with groups as (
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
    from {{ ref('int_rates__rate_keys') }} as rates
    inner join {{ ref('covered_ages') }} as covered using (cohort, design, sex, variable)
    inner join {{ ref('cohort_weightings') }} as weightings using (cohort, weighting)
    cross join {{ ref('settings') }} as settings
    where rates.is_for_life_table and rates.cause_number = 0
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
    from {{ ref('int_rates__age_bands') }}
    where is_for_life_table
),

ends as (
    select
        groups.total_group_id,
        groups.variable,
        max(cuts.band) filter (cuts.band <= groups.covered_end and cuts.band > groups.first_age) as last_cut,
        max(cuts.band) filter (cuts.band < groups.covered_end and cuts.band <= groups.given_open_age) as given_open_age,
        max(cuts.band) filter (cuts.band < groups.covered_end and cuts.band <= earliest.age) as earliest_open_age
    from groups
    inner join cuts on groups.banding = cuts.banding
    cross join earliest
    group by groups.total_group_id, groups.variable
),

oldest as (
    select
        groups.total_group_id,
        groups.variable,
        groups.group_id,
        cells.band,
        groups.banding,
        sum(if(cells.deaths is null, 10, cells.linked_deaths)) over from_top >= if(groups.design = 'counts', 1, 10)
        and bool_or(cells.person_years is distinct from 0) over from_top
        and not coalesce(bool_or(cells.person_years = 0) over (
            partition by groups.group_id order by cells.band rows between unbounded preceding and 1 preceding
        ), false) as could_be_open
    from groups
    inner join ends on groups.total_group_id = ends.total_group_id and groups.variable = ends.variable
    inner join {{ ref('int_rates__by_band') }} as cells
        on groups.rate_row = cells.rate_row and ends.earliest_open_age <= cells.band
    where groups.level <> 'missing'
    window from_top as (partition by groups.group_id order by cells.band desc)
),

latest as (
    select
        total_group_id,
        variable,
        min(band) as open_age
    from (
        select
            total_group_id,
            variable,
            max(band) as band
        from oldest
        where could_be_open and (band > 95 or (banding, band) in (select (cuts.banding, cuts.band) from cuts))
        group by total_group_id, variable, group_id
    ) as of_levels
    group by all
)

select
    groups.* exclude (age_range, is_for_life_table, cause, cause_number, is_further, given_open_age, is_open),
    cast(dense_rank() over (order by total_group_id, variable) as int) as variable_number,
    coalesce(reference.group_id, 0) as reference_group_id,
    case
        when groups.is_open
            then greatest(
                case
                    when groups.given_open_age is null then coalesce(latest.open_age, ends.earliest_open_age)
                    else ends.given_open_age
                end,
                groups.first_age
            )
    end as open_age,
    case when groups.is_open and groups.given_open_age is null then ends.earliest_open_age end as earliest_open_age,
    case
        when groups.is_open then 999
        when groups.design = 'counts' then groups.covered_end
        else coalesce(ends.last_cut, groups.covered_end)
    end as end_age,
    end_age < max(end_age) over (partition by total_group_id) as ends_before_cohort
from groups
inner join ends using (total_group_id, variable)
left join latest using (total_group_id, variable)
left join (select
    rate_row,
    group_id
from groups) as reference on groups.reference_row = reference.rate_row
