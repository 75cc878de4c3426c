-- Registered deaths and person-years: mortality_counts, and annual_counts pooled into three-year
-- periods, with the oldest ages' exposure rebuilt from later deaths (Statistics New Zealand 2015).
-- depends_on: {{ ref('build_info') }}
with annual as (
    select
        year,
        population_group,
        region,
        sex,
        age,
        age_label,
        deaths,
        population
    from {{ ref('input_rows') }}
    where input = 'annual_counts'
),

pooled as (
    select
        middle.year as period,
        middle.population_group,
        middle.region,
        middle.sex,
        middle.age,
        sum(near.deaths) as deaths,
        3 * min(middle.population) as person_years,
        null as ax
    from annual as middle
    inner join annual as near using (population_group, region, sex, age_label)
    where abs(middle.year - near.year) <= 1 and middle.population is not null
    group by all
    having count(*) = 3
),

cells as (
    select
        *,
        coalesce(lead(age) over (partition by period, population_group, region, sex order by age), 999) as next_age
    from (
        select
            period,
            population_group,
            region,
            sex,
            age,
            deaths,
            person_years,
            ax
        from {{ ref('input_rows') }}
        where input = 'mortality_counts'
        union all
        select * from pooled
    )
),

oldest as (
    select
        year,
        population_group,
        region,
        sex,
        age,
        deaths
    from {{ ref('input_rows') }}
    where input = 'oldest_deaths'
),

-- With k years of deaths after a period's middle, the last k years of age have died out.
extinct as (
    select
        periods.period,
        population_group,
        region,
        sex,
        max(oldest.age) filter (oldest.deaths > 0) - (max(oldest.year) - periods.period) as first_extinct_age
    from (select distinct
        period,
        population_group,
        region,
        sex
    from cells) as periods
    inner join oldest using (population_group, region, sex)
    where oldest.year >= periods.period
    group by periods.period, population_group, region, sex
    having count(distinct oldest.year) = max(oldest.year) - periods.period + 1
),

rebuilt as (
    select
        cells.period,
        cells.population_group,
        cells.region,
        cells.sex,
        cells.age,
        3 * coalesce(sum(oldest.deaths), 0) as person_years
    from cells
    inner join extinct using (period, population_group, region, sex)
    left join oldest
        on
            cells.population_group = oldest.population_group and cells.region = oldest.region and cells.sex = oldest.sex
            and cells.period <= oldest.year
            and oldest.age - (oldest.year - cells.period) between cells.age and cells.next_age - 1
    where
        cells.age >= extinct.first_extinct_age
        and cells.age >= (
            select min(listed.age) from oldest as listed
            where
                listed.year = cells.period and listed.population_group = cells.population_group
                and listed.region = cells.region and listed.sex = cells.sex
        )
    group by all
)

select
    cells.period,
    cells.population_group,
    cells.region,
    cells.sex,
    cells.age,
    cells.deaths,
    -- Someone who died before the period's middle leaves a death with no one to count back from.
    coalesce(rebuilt.person_years > 0 or (rebuilt.person_years = 0 and cells.deaths = 0), false) as is_rebuilt,
    case when is_rebuilt then rebuilt.person_years else cells.person_years end as person_years,
    cast(cells.ax as double) as ax
from cells
left join rebuilt using (period, population_group, region, sex, age)
-- Top ages that no one reached are dropped, and the band before them becomes the open one.
qualify bool_or(cells.deaths > 0 or rebuilt.person_years is distinct from 0) over (
    partition by cells.period, cells.population_group, cells.region, cells.sex order by cells.age desc
)
