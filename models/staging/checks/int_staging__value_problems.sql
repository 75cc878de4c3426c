-- Finds single values that can't be read or are out of range, and lists the problems that the planner found. One row
-- for each problem found.
--
-- A file is read again for its row numbers only if it has such a value.
{%- set plan = plan() %}
{%- set values, lookup_values = ref('int_staging__values'), ref('int_staging__lookup_values') %}
{%- set raw_inputs = {} %}
{%- for name in input_names() + lookup_names() %}{% do raw_inputs.update({name: raw_input(plan, name)}) %}{% endfor %}
{%- set table_keys = {
    'official_life_tables': ['period', 'sex', 'population_group'],
    'mortality_counts': ['period', 'sex', 'population_group', 'region']
} %}
{%- set faulty_ids, faulty_dates = ref('int_staging__faulty_ids'), ref('int_staging__faulty_dates') %}

with planned as (
    select
        '' as severity,
        '' as file,
        cast(null as bigint) as file_row,
        '' as column_name,
        '' as value,
        '' as problem
    where false
    {%- for found in plan.problems %}
    union all
    select
        '{{ found.severity }}',
        {{ sql_text(found.file) }},
        {{ tojson(found.row) }},
        {{ sql_text(found.column) }},
        {{ sql_text(found.value) }},
        {{ sql_text(found.problem) }}
    {%- endfor %}
),

by_column as (
    select
        input as file,
        cast(null as bigint) as file_row,
        column_name,
        count(distinct case when kind = 'label' then label end) as levels,
        min(case when kind = 'age' and label like '%+' then label end) as open_age
    from {{ values }}
    group by input, column_name
    union all
    select distinct
        input,
        null,
        column_name,
        distinct_texts,
        null
    from {{ ref('int_staging__texts') }}
    where is_overgrown
)

select * from planned

union all
{{ select_error('{column_name}', 'has more levels than the limit of ' ~ plan.most_levels, value='levels') }}
from by_column
where levels > {{ plan.most_levels or 0 }}

union all
{{ select_warning('age', 'has an open age group, whose people are taken to be of its first age', value='open_age') }}
from by_column
where open_age is not null and file in ('census', 'follow_up')
{%- for part, columns in census_parts(plan).items() %}

union all
{{ select_error(
    none, 'has the control character U+001F within a value',
    value="replace(substr(texts, 2), chr(31), '|')", file="'census'", row=none
) }}
from {{ ref('int_staging__census_scan') }}
where
    {{ part }} is not null
    and length(texts) - length(replace(texts, chr(31), '')) > {{ columns | selectattr('present') | list | length }}
{%- endfor %}

{%- for name, input in plan.inputs.items() if input.set_aside %}

union all
select
    'warning' as severity,
    file,
    file_row,
    set_aside_for as column_name,
    case set_aside_for
        {%- for column in input.columns if column.id in ('sex', 'age', 'age_at_census', 'date_of_birth', 'census_id') %}
        when '{{ column.id }}' then {{ column.id }}
        {%- endfor %}
    end as value,
    case when set_aside_for = 'census_id' then 'is linked to a record of unknown sex or age' else 'is unknown' end
    || ', so these are set aside'
    {%- if has_column(plan, name, 'n') %}
    || ': ' || sum(coalesce(try_cast(n as bigint), 1)) over (partition by file, set_aside_for) || ' people'
    {%- endif %} as problem
from ({{ marked_text(input, numbered=true) }}) as marked
where set_aside_for is not null
{%- endfor %}

{%- for parsed in (values, lookup_values) %}
{%- for name, column_id in rows_of(parsed, 'select distinct input, column_id from ' ~ parsed ~ ' where problem is not null') %}

union all
{{ select_error(
    '{faults.column_name}',
    '{faults.problem}'
    ~ (", in the table {concat_ws(', ', raw." ~ table_keys[name] | join(', raw.') ~ ')}' if name in table_keys),
    value='faults.text', file='raw.file', row='raw.file_row'
) }}
from ({{ input_text(raw_inputs[name]) }}) as raw
inner join {{ parsed }} as faults on raw.{{ column_id }} = faults.text
where faults.input = '{{ name }}' and faults.column_id = '{{ column_id }}' and faults.problem is not null
{%- endfor %}
{%- endfor %}

{%- if has_column(plan, 'census', 'census_id') and rows_of(faulty_ids, 'select 1 from ' ~ faulty_ids ~ ' limit 1') %}

union all
{{ select_error(
    'census_id', "{if(faults.census_id is null, 'must not be blank', 'is a duplicate id within its cohort')}",
    value='raw.census_id', file='raw.file', row='raw.file_row'
) }}
from ({{ input_text(plan.inputs.census) }}) as raw
inner join {{ values }} as cohorts on cohorts.input = 'census' and cohorts.column_id = 'cohort' and raw.cohort = cohorts.text
inner join {{ faulty_ids }} as faults
    on cohorts.number = faults.cohort and coalesce({{ clean_id('raw.census_id') }}, '') = coalesce(faults.census_id, '')
{%- endif %}

{%- for (column_id,) in rows_of(faulty_dates, 'select distinct column_id from ' ~ faulty_dates) %}

union all
{{ select_problem(
    '{faults.severity}', column_id, '{faults.problem}', value='faults.text', file='raw.file', row='raw.file_row'
) }}
from ({{ input_text(plan.inputs.census) }}) as raw
inner join {{ values }} as cohorts on cohorts.input = 'census' and cohorts.column_id = 'cohort' and raw.cohort = cohorts.text
left join {{ values }} as ages on ages.input = 'census' and ages.column_id = 'age' and raw.age = ages.text
inner join {{ faulty_dates }} as faults
    on
        cohorts.number = faults.cohort and coalesce(ages.number, -1) = coalesce(faults.age, -1)
        and raw.{{ column_id }} = faults.text
where faults.column_id = '{{ column_id }}'
{%- endfor %}
