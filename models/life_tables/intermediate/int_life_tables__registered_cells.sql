-- Registered deaths and person-years, from mortality_counts and annual_counts. One row for each period, population
-- group, region, sex and age band.
--
-- Annual counts are combined into three-year periods, and the person-years of the oldest ages are rebuilt from later
-- deaths (Statistics New Zealand 2015). The ages from the var open_age on are one band. An open band has no width.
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
    from {{ ref('stg_annual_counts') }}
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

populations as (
    select distinct
        sum_id,
        period,
        population_group,
        region,
        sex
    from {{ ref('int_cells__tables_to_sum') }}
    where purpose = 'life_tables'
),

cells as (
    select
        *,
        coalesce(lead(age) over (partition by period, population_group, region, sex order by age), 999) as next_age,
        false as is_shared_out
    from pooled
    union all by name
    select
        populations.* exclude (sum_id),
        sums.age,
        sums.deaths,
        sums.person_years,
        sums.ax,
        sums.end_age as next_age,
        sums.is_shared_out
    from populations
    inner join {{ ref('int_cells__summed_tables') }} as sums on populations.sum_id = sums.sum_id
),

oldest as (
    select
        year,
        population_group,
        region,
        sex,
        age,
        deaths
    from {{ ref('stg_oldest_deaths') }}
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
),

exposed as (
    select
        cells.* exclude (person_years),
        -- Someone who died before the period's middle leaves a death with no one to count back from.
        coalesce(rebuilt.person_years > 0 or (rebuilt.person_years = 0 and cells.deaths = 0), false) as is_rebuilt,
        case when is_rebuilt then rebuilt.person_years else cells.person_years end as person_years,
        max(cells.next_age) over same_table as last_end,
        max(cells.age) filter (cells.age <= settings.open_age) over same_table as open_age
    from cells
    cross join {{ ref('settings') }} as settings
    left join rebuilt using (period, population_group, region, sex, age)
    window same_table as (partition by cells.period, cells.population_group, cells.region, cells.sex)
    -- Top ages that no one reached are dropped, and the band before them becomes the open one.
    qualify bool_or(cells.deaths > 0 or rebuilt.person_years is distinct from 0) over (same_table order by cells.age desc)
),

ended as (
    select
        * replace (
            case
                when age = max(age) over (partition by period, population_group, region, sex) then last_end else next_age
            end as next_age
        )
    from exposed
)

select
    period,
    population_group,
    region,
    sex,
    least(ended.age, open_age) as age,
    nullif(max(next_age), 999) - min(ended.age) as width,
    {{ whole_sum('deaths') }} as deaths,
    {{ whole_sum('person_years') }} as person_years,
    case when count(*) = 1 then cast(min(ax) as double) end as ax,
    bool_or(is_rebuilt) as is_rebuilt,
    bool_or(is_shared_out) as is_shared_out
from ended
group by period, population_group, region, sex, least(ended.age, open_age)
