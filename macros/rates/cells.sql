{# The ids of the census variables other than age; of one cross-tabulation, if it is given. #}
{% macro cell_columns(plan, cell_set=none) %}
    {% set ids = [] %}
    {% for name in (cell_set.serves if cell_set else plan.variables.on_census) if name not in ('age_group', 'age_band') %}
        {% do ids.append(plan.variables.ids[name]) %}
    {% endfor %}
    {{ return(ids if 'sex' in ids else ['sex'] + ids) }}
{% endmacro %}


{# The number of the first cross-tabulation of the census that has all the variables given. #}
{% macro cell_set_of(plan) %}
    {% for cell_set in plan.variables.cell_sets %}
        {% if not varargs | reject('in', cell_set.serves) | list %}{{ return(loop.index0) }}{% endif %}
    {% endfor %}
    {{ return(0) }}
{% endmacro %}


{# {name: column} of the compared variables, after the total. #}
{% macro compared_columns(plan, prefix='') %}
    {{ return(dict({'all': "'all'"}, **columns_of(plan, plan.variables.compare_by, prefix))) }}
{% endmacro %}


{# The time that someone followed for `years` lives after a given number of birthdays. People are
   taken to be half-way through their year of age on census night. #}
{% macro years_in_slice(years) -%}
    (least({{ years }}, birthdays + 0.5e0) - greatest(0, birthdays - 0.5e0))
{%- endmacro %}


{# The id of a row of mortality_rates, and of an index, from whole numbers that are quick to join. #}
{% macro rate_id(series, cause_number, weighting_number) -%}
    ((cast({{ series }} as bigint) * 1000 + {{ cause_number }}) * 10 + {{ weighting_number }})
{%- endmacro %}


{# rate_shares, with a row for each weight, and for each death both in its cause and in all causes. #}
{% macro shared_terms() %}
    select
        {{ rate_id('shares.series', 'shares.cause_number * causes.is_own', 'weightings.number') }} as rate_id,
        shares.band,
        shares.stratum,
        case weightings.number
            {%- for weighting in weights() %}
            when {{ loop.index }} then shares.{{ weighting }}_shared
            {%- endfor %}
        end as shared
    from {{ ref('rate_shares') }} as shares
    cross join (values (0), (1)) as causes (is_own)
    cross join range(1, {{ weights() | length + 1 }}) as weightings (number)
{% endmacro %}
