-- Every released count is a multiple of the base and reaches the threshold, unless its inputs are public. Counts are told by
-- their names, so this does not lean on the rules that it checks.
-- The weighted deaths of weight_validation follow the report's Table 11 instead, and a survey's the scale of its weights.
-- noqa: disable=LT02
{%- set exempt = 'weight_validation' ~ 'weighted_deaths' %}
{%- for name in released_tables() %}
-- depends_on: {{ ref('release_' ~ name) }}
{%- endfor %}
-- depends_on: {{ ref('int_release__public_sources') }}
with counts as (
    select
        '' as table_name,
        cast(null as double) as found
    {%- for name, table in released_tables().items() if execute %}
    {%- set columns = graph.nodes['model.census_mortality.release_' ~ name].columns %}
    {%- for column in columns if column.endswith(('deaths', 'people', 'death_records')) and name ~ column != exempt %}
    union all
    select '{{ name }}.{{ column }}', {{ column }} from {{ ref('release_' ~ name) }}  -- noqa: LT09
    {%- if name.startswith('bi_') %}
    inner join (select *, year as cohort from {{ ref('release_bi_years') }}) as years using (design, year)  -- noqa: LT09
    {%- endif %}
    where
        not {{ is_public(source_of(table)) }}
        {{- " and weighting <> 'survey'" if column == 'deaths' and ('weighting' in columns or name.startswith('bi_')) }}
    {%- endfor %}
    {%- endfor %}
)

select counts.*
from counts
cross join {{ ref('int_release__settings') }} as rules
where rules.rounding <> 'none' and (counts.found < rules.threshold or counts.found % rules.base <> 0)
