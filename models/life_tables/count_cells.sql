-- Registered deaths and person-years: mortality_counts, and annual_counts pooled into three-year
-- periods, with the oldest ages' exposure rebuilt from later deaths (Statistics New Zealand 2015).
-- depends_on: {{ ref('build_info') }}
{%- set population = ['population_group', 'region', 'sex'] %}
{%- set period_years = 3 %}

with annual as (
    select * from {{ ref('input_annual_counts') }}
),

pooled as (
    select
        middle.year as period,
        middle.{{ population | join(', middle.') }},
        middle.age,
        sum(near.deaths) as deaths,
        {{ period_years }} * min(middle.population) as person_years,
        null as ax
    from annual as middle
    inner join annual as near using ({{ population | join(', ') }}, age_label)
    where abs(middle.year - near.year) <= 1 and middle.population is not null
    group by all
    having count(*) = {{ period_years }}
),

cells as (
    select
        *,
        coalesce(lead(age) over (partition by period, {{ population | join(', ') }} order by age), 999) as next_age
    from (
        select period, {{ population | join(', ') }}, age, deaths, person_years, ax from {{ ref('input_mortality_counts') }}
        union all
        select * from pooled
    )
),

oldest as (
    select * from {{ ref('input_oldest_deaths') }}
),

-- With k years of deaths after a period's middle, the last k years of age have died out.
extinct as (
    select
        periods.period,
        {{ population | join(', ') }},
        max(oldest.age) filter (oldest.deaths > 0) - (max(oldest.year) - periods.period) as first_extinct_age
    from (select distinct period, {{ population | join(', ') }} from cells) as periods
    inner join oldest using ({{ population | join(', ') }})
    where oldest.year >= periods.period
    group by periods.period, {{ population | join(', ') }}
    having count(distinct oldest.year) = max(oldest.year) - periods.period + 1
),

rebuilt as (
    select
        cells.period,
        cells.{{ population | join(', cells.') }},
        cells.age,
        {{ period_years }} * coalesce(sum(oldest.deaths), 0) as person_years
    from cells
    inner join extinct using (period, {{ population | join(', ') }})
    left join oldest
        on
            {%- for column in population %}
            cells.{{ column }} = oldest.{{ column }} and
            {%- endfor %}
            oldest.year >= cells.period and oldest.age - (oldest.year - cells.period) between cells.age and cells.next_age - 1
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
    cells.{{ population | join(', cells.') }},
    cells.age,
    cells.deaths,
    -- Someone who died before the period's middle leaves a death with no one to count back from.
    coalesce(rebuilt.person_years > 0 or (rebuilt.person_years = 0 and cells.deaths = 0), false) as is_rebuilt,
    case when is_rebuilt then rebuilt.person_years else cells.person_years end as person_years,
    cast(cells.ax as double) as ax
from cells
left join rebuilt using (period, {{ population | join(', ') }}, age)
-- Top ages that no one reached are dropped, and the band before them becomes the open one.
qualify bool_or(cells.deaths > 0 or rebuilt.person_years is distinct from 0) over (
    partition by cells.period, cells.{{ population | join(', cells.') }} order by cells.age desc
)
