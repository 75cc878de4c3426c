-- The deaths and person-years of each sum of tables of the counts. One row for each sum and age band.
--
-- A sum's bands end only where the bands of all its tables end, in both deaths and populations. For the rates, all the
-- sums of a period have the same bands. A figure is null if any part of it is suppressed or absent.
with settings as (
    select
        counts_have_years,
        absent_counts = 'zero' and not counts_have_years as is_absent_zero
    from {{ ref('settings') }}
),

summed_tables as (
    select
        *,
        dense_rank() over (order by purpose, period, case when purpose = 'life_tables' then sum_id end) as grid
    from {{ ref('int_cells__tables_to_sum') }}
),

deaths as (
    select
        table_name,
        age,
        case when not bool_or(deaths is null and broad_cause = 'all') then sum(deaths) end as amount,
        bool_or(is_shared_out) as is_shared_out
    from {{ ref('int_cells__table_deaths') }}
    group by table_name, age
),

given_ax as (
    select
        table_name,
        age,
        weighted_avg(ax, greatest(deaths, 1e-9)) as ax
    from {{ ref('stg_mortality_counts') }}
    where ax is not null
    group by table_name, age
),

bands as (
    select
        bands.table_name,
        true as is_deaths,
        bands.age,
        bands.end_age,
        deaths.amount,
        deaths.is_shared_out,
        given_ax.ax
    from {{ ref('int_staging__band_ends') }} as bands
    inner join deaths using (table_name, age)
    left join given_ax using (table_name, age)
    where bands.input = 'mortality_counts'
    union all by name
    select
        table_name,
        false as is_deaths,
        age,
        end_age,
        person_years as amount
    from {{ ref('int_staging__band_ends') }}
    cross join settings
    where input = case when settings.counts_have_years then 'mortality_counts' else 'count_populations' end
),

members as (
    select distinct
        sum_id,
        grid,
        period,
        year,
        combination,
        true as is_deaths,
        table_name
    from summed_tables
    union all
    -- A table with no population at all is one absent member.
    select
        sum_id,
        grid,
        period,
        year,
        combination,
        false as is_deaths,
        population_table
    from summed_tables
    qualify population_table is not null or count(population_table) over (partition by sum_id, year, combination) = 0
),

parts as (
    select * from members
    inner join bands using (is_deaths, table_name)
),

-- The ages that the deaths cover. Where rows of deaths may be absent, those are the ages of the whole period;
-- and where an absent row means none, the populations' ages too.
spans as (
    select distinct
        members.grid,
        case
            when settings.counts_have_years then min(bands.age) over (partition by members.grid)
            else min(bands.age) over (partition by members.period)
        end as first_age,
        case
            when settings.counts_have_years then max(bands.end_age) over (partition by members.grid)
            else max(bands.end_age) over (partition by members.period)
        end as last_end
    from members
    cross join settings
    left join bands on members.is_deaths = bands.is_deaths and members.table_name = bands.table_name
    where members.is_deaths or settings.is_absent_zero
),

ranges as (
    select distinct
        parts.grid,
        parts.age,
        parts.end_age
    from parts
    inner join spans on parts.grid = spans.grid and parts.end_age > spans.first_age and parts.age < spans.last_end
),

bounds as (
    select distinct
        grid,
        unnest([age, end_age]) as age
    from ranges
),

common as (
    select
        bounds.grid,
        bounds.age,
        lead(bounds.age) over (partition by bounds.grid order by bounds.age) as end_age
    from bounds
    anti join ranges on bounds.grid = ranges.grid and bounds.age > ranges.age and bounds.age < ranges.end_age
    qualify end_age is not null
),

sizes as (
    select
        sum_id,
        grid,
        count(*) filter (is_deaths) as death_tables,
        count(*) filter (not is_deaths) as population_tables
    from members
    group by sum_id, grid
),

sums as (
    select
        parts.sum_id,
        common.age,
        sum(parts.amount) filter (parts.is_deaths) as deaths,
        sum(parts.amount) filter (not parts.is_deaths) as person_years,
        sum(parts.end_age - parts.age) filter (parts.is_deaths) as ages_with_deaths,
        sum(parts.end_age - parts.age) filter (not parts.is_deaths and parts.amount is not null) as ages_with_years,
        bool_or(parts.is_deaths and parts.amount is null) as is_suppressed,
        bool_or(parts.is_shared_out) as is_shared_out,
        case
            when bool_and(parts.ax is not null or not parts.is_deaths)
                then weighted_avg(parts.ax + (parts.age - common.age), greatest(parts.amount, 1e-9))
        end as ax
    from parts
    inner join common on parts.grid = common.grid and parts.age >= common.age and parts.age < common.end_age
    group by parts.sum_id, common.age
)

select
    sizes.sum_id,
    common.age,
    common.end_age,
    not settings.is_absent_zero
    and coalesce(sums.ages_with_deaths, 0) < sizes.death_tables * (common.end_age - common.age) as is_absent,
    case when not is_absent and not coalesce(sums.is_suppressed, false) then coalesce(sums.deaths, 0) end as deaths,
    case when sums.ages_with_years = sizes.population_tables * (common.end_age - common.age) then sums.person_years end
        as person_years,
    sums.ax,
    coalesce(sums.is_shared_out, false) as is_shared_out
from sizes
inner join common on sizes.grid = common.grid
cross join settings
left join sums on sizes.sum_id = sums.sum_id and common.age = sums.age
