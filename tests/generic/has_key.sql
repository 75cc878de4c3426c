{# Fails on a null in the key, on a key that is repeated, and on a row whose parent is missing.
   `listed_in` is {the parent's table: the columns by which a row finds its parent}. #}
{% test has_key(model, key, is_unique=true, may_be_null=[], listed_in={}) %}
    {%- set table = census_mortality.tested_model() %}
    select 'has a null in its key' as problem
    from {{ table }}
    where {{ key | reject('in', may_be_null) | join(' is null or ') }} is null
    {%- if is_unique %}
    union all
    select 'repeats a key' as problem
    from {{ table }}
    group by {{ key | join(', ') }}
    having count(*) > 1
    {%- endif %}
    {%- for parent, columns in listed_in.items() %}
    union all
    select 'is not in {{ parent }}' as problem
    from {{ table }} as child
    anti join {{ ref('census_mortality', parent) }} as parent using ({{ columns | join(', ') }})
    {%- endfor %}
{% endtest %}
