-- Death registrations that don't fit the populations at risk, or that leave too much to impute.
{%- set indicators = ['maori', 'pacific', 'asian', 'european_or_other'] %}
{%- set has_regions = 'exists (select 1 from regional where regional.period = answers.period)' %}

with counted as (
    select population_group, region from {{ ref('input_mortality_counts') }}
    union
    select population_group, region from {{ ref('input_annual_counts') }}
),

populations as (
    select * from {{ ref('input_populations') }}
),

registrations as (
    select * from {{ ref('input_death_registrations') }}
),

regional as (
    select distinct period, sex, population_group, region from populations
    where region <> 'all'
),

unplaced as (
    select
        registrations.*,
        fitted.population_group
    from registrations
    inner join (select distinct period, sex, population_group from regional) as fitted
        on registrations.period = fitted.period and registrations.sex = fitted.sex
    left join regional
        on
            fitted.period = regional.period and fitted.sex = regional.sex
            and fitted.population_group = regional.population_group and registrations.region = regional.region
    where registrations.region <> 'missing' and regional.region is null
),

answers as (
    select
        min(file) as file,
        cast(null as bigint) as file_row,
        period,
        sum(n) as deaths,
        {%- for name in indicators %}
        sum(case when {{ name }} then n else 0 end) as {{ name }}_yes,
        sum(case when {{ name }} is null then 0 else n end) as {{ name }}_known,
        {%- endfor %}
        sum(case when region = 'missing' then 0 else n end) as region_known
    from registrations
    group by period
)

{{ problem_rows(
    'populations', 'population_group', 'population_group',
    "'is in mortality_counts or annual_counts too, for the same regions; keep one'",
    "exists (
        select 1 from counted as known
        where known.population_group = populations.population_group and (known.region = 'all') = (populations.region = 'all')
    )"
) }}
union all
{{ problem_rows(
    'registrations', 'age', "concat_ws(', ', period, sex, 'age ' || age, 'region ' || region)",
    "'has no people at risk in populations'",
    "not exists (
        select 1 from populations
        where populations.period = registrations.period and populations.sex = registrations.sex
        and populations.age <= registrations.age
    )"
) }}
union all
{{ problem_rows(
    'unplaced', 'region', "concat_ws(', ', period, sex, region)",
    "'has no table in populations for the group ' || population_group"
) }}
union all
{{ problem_rows(
    'answers', 'region', 'period', "'is blank throughout a period for which populations has regions'",
    has_regions ~ ' and region_known = 0'
) }}
union all
{{ problem_rows(
    'answers', 'region', 'period', "'is blank for over a tenth of a period, whose deaths are shared out'",
    has_regions ~ ' and region_known > 0 and region_known < 0.9 * deaths', 'warning'
) }}
{%- for name in indicators %}
union all
{{ problem_rows(
    'answers', name, 'period', "'has yes and blanks in a period, but never no. A blank is imputed, so write no'",
    name ~ '_yes = ' ~ name ~ '_known and ' ~ name ~ '_known between 1 and deaths - 1'
) }}
union all
{{ problem_rows(
    'answers', name, 'period', "'is blank for over a tenth of a period, and is imputed'",
    name ~ '_yes < ' ~ name ~ '_known and ' ~ name ~ '_known < 0.9 * deaths', 'warning'
) }}
{%- endfor %}
