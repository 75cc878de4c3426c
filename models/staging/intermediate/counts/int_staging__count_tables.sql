-- Where the person-years of each table of mortality_counts come from. One row for each table of deaths by age, and each
-- table that holds its person-years.
--
-- A table holds its own person-years, or else takes them from the tables of populations that sum to it. A table that
-- only the populations have is listed too, since its deaths are absent. A layer is the set of categories that are not
-- totals. Only tables of one layer are ever summed.
{%- set plan = plan() %}
{%- set categories = design_plan(plan, 'counts').columns.values() | list %}
{%- set columns = ['sex'] + categories %}

with given as (
    select distinct *
    from ({{ rows_of_inputs(['mortality_counts', 'populations'], ['table_name', 'period'] + columns) }}) as both_inputs
    where input in ('mortality_counts', 'count_populations')
),

-- A year that has deaths but no populations takes those of its period's middle year (Statistics New Zealand 2015).
unpeopled as (
    select
        given.period as year,
        min(periods.period) as middle_year
    from given
    inner join {{ ref('int_staging__periods') }} as periods on given.period between periods.first_year and periods.last_year
    group by given.period
    having bool_and(given.input = 'mortality_counts')
),

tables as (
    select * from given
    union all
    select
        given.input,
        given.table_name,
        unpeopled.year as period,
        given.{{ columns | join(', given.') }}
    from given
    inner join unpeopled on given.period = unpeopled.middle_year
    where given.input = 'count_populations'
),

layers as (
    select distinct
        {%- for id in columns %}
        {{ id }} <> 'all' as has_{{ id }},
        {%- endfor %}
        period
    from tables
    where input = 'mortality_counts'
),

summed as (
    select
        tables.period,
        {%- for id in columns %}
        case when layers.has_{{ id }} then tables.{{ id }} else 'all' end as {{ id }},
        {%- endfor %}
        tables.table_name as population_table,
        {{ layer_of(columns, 'tables.') }} as source_layer
    from tables
    inner join layers on tables.period = layers.period
    where
        tables.input = 'count_populations'
        {%- for id in columns %}
        and (tables.{{ id }} <> 'all' or not layers.has_{{ id }})
        {%- endfor %}
),

ranked as (
    select
        *,
        rank() over (partition by period, {{ columns | join(', ') }} order by source_layer) as precedence
    from summed
),

listed as (
    select
        period,
        {{ columns | join(', ') }},
        population_table
    from ranked
    where precedence = 1
    union all
    select
        period,
        {{ columns | join(', ') }},
        case when {{ has_column(plan, 'mortality_counts', 'person_years') }} then table_name end as population_table
    from tables
    where input = 'mortality_counts'
)

select
    *,
    {{ table_name(plan, ['period'] + columns) }} as table_name,
    {{ table_name(plan, categories) }} as combination,
    {{ layer_of(categories) }} as layer
from listed
