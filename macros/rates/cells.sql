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


{# Person-years, where weighted deaths may outnumber the people: then no one is taken to survive. #}
{% macro floored_years(of_dead, of_survivors) -%}
    ({{ of_dead }} + case when {{ of_survivors }} < 1e-6 then 0 else {{ of_survivors }} end)
{%- endmacro %}


{# The id of a row of mortality_rates, and of an index, from whole numbers that are quick to join. #}
{% macro rate_id(series, cause_number, weighting_number) -%}
    ((cast({{ series }} as bigint) * 1000 + {{ cause_number }}) * 10 + {{ weighting_number }})
{%- endmacro %}


{# The sums ({name: SQL}) of the rows of `deaths`, for each series and each value of `keys`. #}
{% macro summed_by_series(deaths, keys, sums) %}
    with by_level as (
        {%- for name, column in compared_columns(plan()).items() %}
        {{ 'union all' if not loop.first }}
        select
            cohort,
            sex,
            age_range,
            {{ sql_text(name) }} as variable,
            {{ column }} as level,
            {{ keys | join(', ') }}
            {%- for name, amount in sums.items() %},
            sum({{ amount }}) as {{ name }}
            {%- endfor %}
        from {{ deaths }}
        group by all
        {%- endfor %}
    ),

    series as (
        select distinct series.series, series.cohort, sexes.sex, series.age_range, series.variable, series.level
        from {{ ref('rate_person_time') }} as series
        inner join (values ('female'), ('male')) as sexes (sex) on series.sex in (sexes.sex, 'all')
    )

    select
        series.series,
        by_level.* exclude (cohort, sex, age_range, variable, level)
    from by_level
    inner join series using (cohort, sex, age_range, variable, level)
{% endmacro %}
