{# The rows of a table in which an estimate is outside its interval, or null with no note.
   `estimates` is {column: the SQL of when it must be there}. #}
{% macro unsound_estimates(table, estimates) %}
    select '{{ table }}' as table_name, to_json(found) as found
    from {{ ref(table) }} as found
    where
        {%- for name, expected in estimates.items() %}
        {{ 'or ' if not loop.first }}{{ outside_interval(name) }} or ({{ name }} is null and note is null and {{ expected }})
        {%- endfor %}
{% endmacro %}


{# The keys that `expected` has and `table` lacks. #}
{% macro missing_rows(table, expected, key) %}
    select '{{ table }}' as table_name, to_json(expected) as found
    from ({{ expected }}) as expected
    anti join {{ ref(table) }} using ({{ key }})
{% endmacro %}
