-- Checks that annual_counts and oldest_deaths fit the other years and tables that they need. One row for each problem
-- found.
with annual as (
    select * from {{ ref('stg_annual_counts') }}
),

counts as (
    select * from {{ ref('stg_mortality_counts') }}
),

-- A year with a population and both its neighbours is the middle of a period.
middles as (
    select
        middle.file,
        middle.file_row,
        middle.year,
        middle.population_group,
        middle.region,
        middle.sex,
        middle.age_label,
        middle.population,
        concat_ws(', ', middle.year, middle.sex, middle.population_group, 'region ' || middle.region) as table_name,
        count(*) as years,
        sum(near.deaths) as deaths
    from annual as middle
    inner join annual as near
        on
            middle.population_group = near.population_group and middle.region = near.region
            and middle.sex = near.sex and middle.age_label = near.age_label and abs(middle.year - near.year) <= 1
    group by all
),

periods as (
    select
        *,
        bool_or(years = 3 and population is not null) over (partition by table_name) as is_period,
        bool_or(years = 3 and population is not null) over (partition by population_group, region, sex) as has_period
    from middles
),

counted_tables as (
    select distinct
        period,
        population_group,
        region,
        sex
    from counts
),

oldest as (
    select
        oldest.*,
        exists (
            select 1 from counted_tables as known
            where known.population_group = oldest.population_group and known.region = oldest.region and known.sex = oldest.sex
        ) or exists (
            select 1 from annual
            where annual.population_group = oldest.population_group and annual.region = oldest.region and annual.sex = oldest.sex
        ) as has_counts
    from {{ ref('stg_oldest_deaths') }} as oldest
)

{{ select_error(
    'age', 'needs a population, and deaths in the years before and after, like the rest of the table {table_name}',
    value='age_label'
) }}
from periods
where is_period and (years < 3 or population is null)

union all

{{ select_error('year', 'is in no run of three years with a population for the middle one', value='table_name') }}
from periods
where not has_period

union all

{{ select_error('population', 'is 0 where there are deaths, in the table {table_name}', value="'age ' || age_label") }}
from periods
where is_period and population = 0 and deaths > 0

union all

{{ select_error('year', 'is the middle of a period that mortality_counts has too', value='table_name') }}
from periods
where
    is_period and exists (
        select 1 from counted_tables as known
        where
            known.period = periods.year and known.population_group = periods.population_group
            and known.region = periods.region and known.sex = periods.sex
    )

union all

{{ select_error(
    'population_group', 'has no table in mortality_counts or annual_counts',
    value="concat_ws(', ', sex, population_group, 'region ' || region)"
) }}
from oldest
where not has_counts
