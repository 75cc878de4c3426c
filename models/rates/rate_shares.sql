-- Deaths by series, band, cause and linkage stratum: the finest cells that any variance needs.
{%- set plan = plan() %}
{%- set columns = compared_columns(plan, 'deaths.') %}
{%- set sums = ['linked_key'] %}
{%- for weighting in weightings() %}
    {%- do sums.extend([weighting, weighting ~ '_own'] + ([] if loop.first else [weighting ~ '_shared'])) %}
{%- endfor %}

with deaths as (
    select
        deaths.*,
        bands.age_range,
        bands.band,
        causes.cause_number
    from {{ ref('death_cells') }} as deaths
    inner join {{ ref('rate_bands') }} as bands on deaths.age_at_death = bands.age
    inner join {{ ref('rate_causes') }} as causes on deaths.broad_cause = causes.cause
    where deaths.is_followed
),

by_level as (
    {%- for name, column in columns.items() %}
    {{ 'union all' if not loop.first }}
    select
        deaths.cohort,
        deaths.sex,
        deaths.age_range,
        {{ sql_text(name) }} as variable,
        {{ column }} as level,
        deaths.band,
        deaths.cause_number,
        deaths.stratum
        {%- for sum in sums %},
        sum(deaths.{{ sum }}) as {{ sum }}
        {%- endfor %}
    from deaths
    group by all
    {%- endfor %}
),

series as (
    select distinct
        series.series,
        series.cohort,
        sexes.sex,
        series.age_range,
        series.variable,
        series.level
    from {{ ref('rate_person_time') }} as series
    inner join (values ('female'), ('male')) as sexes (sex) on series.sex in (sexes.sex, 'all')
)

select
    series.series,
    by_level.band,
    by_level.cause_number,
    by_level.stratum,
    cast(by_level.linked_key as bigint) as linked_key,
    by_level.{{ sums[1:] | join(', by_level.') }}
from by_level
inner join series using (cohort, sex, age_range, variable, level)
