-- Checks that death registrations fit the populations at risk, and don't leave too much to impute. One row for each
-- problem found.
with counted as (
    select distinct
        population_group,
        region
    from ({{ rows_of_inputs(['mortality_counts', 'annual_counts'], ['population_group', 'region']) }}) as given
),

populations as (
    select * from {{ ref('stg_populations') }}
    where not is_for_counts
),

registrations as (
    select * from {{ ref('stg_death_registrations') }}
),

regional as (
    select distinct
        period,
        sex,
        population_group,
        region
    from populations
    where region <> 'all'
),

unplaced as (
    select
        registrations.file,
        registrations.file_row,
        registrations.period,
        registrations.sex,
        registrations.region,
        fitted.population_group
    from registrations
    inner join (select distinct
        period,
        sex,
        population_group
    from regional) as fitted
        on registrations.period = fitted.period and registrations.sex = fitted.sex
    left join regional
        on
            fitted.period = regional.period and fitted.sex = regional.sex
            and fitted.population_group = regional.population_group and registrations.region = regional.region
    where registrations.region <> 'missing' and regional.region is null
),

regions as (
    select
        min(file) as file,
        cast(null as bigint) as file_row,
        period,
        sum(n) as deaths,
        sum(case when region = 'missing' then 0 else n end) as known
    from registrations
    where period in (select regional.period from regional)
    group by period
),

-- An answer that can't be read is no blank.
unread as (
    select distinct column_name from {{ ref('int_staging__values') }}
    where input = 'death_registrations' and problem is not null
),

answers as (
    {%- for column in group_answers(plan()) or [{'name': '', 'id': 'null'}] %}
    {{ 'union all' if not loop.first }}
    select
        min(file) as file,
        cast(null as bigint) as file_row,
        period,
        {{ sql_text(column.name) }} as indicator,
        sum(n) as deaths,
        sum(case when {{ column.id }} then n else 0 end) as members,
        sum(case when {{ column.id }} is null then 0 else n end) as known
    from registrations
    group by period
    {%- endfor %}
)

{{ select_error(
    'population_group', 'is in mortality_counts or annual_counts too, for the same regions; keep one', value='population_group'
) }}
from populations
where
    exists (
        select 1 from counted as known
        where known.population_group = populations.population_group and (known.region = 'all') = (populations.region = 'all')
    )

union all

{{ select_error(
    'age', 'has no people at risk in populations', value="concat_ws(', ', period, sex, 'age ' || age, 'region ' || region)"
) }}
from registrations
where
    -- A value that can't be read has an error of its own.
    period is not null and sex is not null and age is not null and not exists (
        select 1 from populations
        where
            populations.period = registrations.period and populations.sex = registrations.sex
            and populations.age <= registrations.age
    )

union all

{{ select_error(
    'region', 'has no table in populations for the group {population_group}', value="concat_ws(', ', period, sex, region)"
) }}
from unplaced

union all

{{ select_error('region', 'is blank throughout a period for which populations has regions', value='period') }}
from regions
where known = 0

union all

{{ select_warning('region', 'is blank for over a tenth of a period, whose deaths are shared out', value='period') }}
from regions
where known > 0 and known < 0.9 * deaths

union all

{{ select_error(
    '{indicator}', 'has yes and blanks in a period, but never no. A blank is imputed, so write no', value='period'
) }}
from answers
where members = known and known between 1 and deaths - 1 and indicator not in (select unread.column_name from unread)

union all

{{ select_warning('{indicator}', 'is blank for over a tenth of a period, and is imputed', value='period') }}
from answers
where members < known and known < 0.9 * deaths and indicator not in (select unread.column_name from unread)
