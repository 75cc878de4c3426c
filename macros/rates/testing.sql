{# Whether an estimate lies outside its interval, or only some of the three are null. #}
{% macro outside_interval(name) -%}
    {%- set high = name ~ '_high' %}
    {%- if name == 'rii' %}{% set high = "if(contains(note, '" ~ unbounded_rii() ~ "'), rii, rii_high)" %}{% endif %}
    not coalesce(
        isfinite({{ high }}) and {{ name }}_low <= {{ name }} + 1e-9 and {{ name }} <= {{ high }} + 1e-9,
        coalesce({{ name }}, {{ name }}_low, {{ name }}_high) is null
    )
{%- endmacro %}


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


{# mortality_rates, with the records behind each row and the years that it was given. #}
{% macro rates_with_sums() %}
    select rates.*, sums.linked_deaths, sums.overdrawn_years, sums.is_unknown
    from {{ ref('mortality_rates') }} as rates
    left join {{ ref('int_rates__standardised') }} as sums
        on
            rates.cohort = sums.cohort and rates.weighting = sums.weighting and rates.sex = sums.sex
            and rates.age_range = sums.age_range and rates.cause = sums.cause and rates.level = sums.level
            and sums.variable = case when rates.level = 'all' then 'all' else rates.variable end
{% endmacro %}
