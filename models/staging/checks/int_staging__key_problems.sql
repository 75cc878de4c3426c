-- Checks that no row of a small input or a lookup repeats the key of another row. One row for each problem found.
{%- set plan = plan() %}

with keyed as (
    select
        '' as input,
        '' as file,
        cast(null as bigint) as file_row,
        '' as key_column,
        '' as key_value
    where false
    {#- Every staging model is a parent of this check, and so of build_info. None can then be left from an earlier build. #}
    {%- for name in input_names() + lookup_names() if name not in ('deaths', 'census', 'follow_up', 'synonyms') %}
    {%- set staged = ref('stg_' ~ name) %}
    {%- set key = input_plan(plan, name).columns | selectattr('is_key') | map(attribute='id') | list %}
    {%- if key and input_plan(plan, name).sources %}
    union all
    select
        '{{ name }}' as input,
        file,
        file_row,
        '{{ key[-1] }}' as key_column,
        concat_ws(', ', {{ key | join(', ') }}) as key_value
    from {{ staged }}
    where {{ key[-1] }} is not null
    {%- endif %}
    {%- endfor %}
),

counted as (
    select
        *,
        count(*) over (partition by input, key_value) as copies
    from keyed
)

{{ select_error('{key_column}', 'is given more than once', value='key_value') }}
from counted
where copies > 1
