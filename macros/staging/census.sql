{# The census's columns in two parts, so that each part has few combinations however many people there are.
   The core is all that fixes a survivor's weight.
   The detail repeats cohort, sex and age if incomes are to be ranked by them. #}
{% macro census_parts(plan) %}
    {% set core = ['cohort', 'sex', 'ethnicity', 'deprivation', 'rurality', 'age'] %}
    {% set columns = input_plan(plan, 'census').columns | rejectattr('kind', 'in', ['id', 'kept', 'date']) | list %}
    {% set detail = columns | rejectattr('id', 'in', core) | list %}
    {% for column in columns if column.id in ('cohort', 'sex', 'age') %}
        {% do detail.append(dict(column, present=column.present and derives_income(plan))) %}
    {% endfor %}
    {{ return({'core': columns | selectattr('id', 'in', core) | list, 'detail': detail}) }}
{% endmacro %}


{# The dates that the census has. They are too varied for either part, so each person keeps their own. #}
{% macro census_dates(plan) %}
    {{ return(input_plan(plan, 'census').columns | selectattr('kind', 'eq', 'date') | selectattr('present') | list) }}
{% endmacro %}


{# Where age comes from a date of birth, a core has a copy at each age. #}
{% macro core_at_age(core, age) -%}
    cast({{ core }} + ({{ age }} + 1) * 10000000 as int)
{%- endmacro %}


{# The distinct combinations of one part, as the census file writes them. #}
{% macro census_texts(plan, part) %}
    select
        {{ part }}
        {%- for column in census_parts(plan)[part] if column.present %},
        nullif(split_part(texts, chr(31), {{ loop.index + 1 }}), chr(30)) as {{ column.id }}
        {%- endfor %}
    from {{ ref('int_staging__census_scan') }}
    where texts is not null and {{ part }} is not null
{% endmacro %}


{# The same, with the rows and the people of each. Counting them in int_staging__census_scan would slow it by a third. #}
{% macro counted_census_texts(plan, part) %}
    {%- set has_n = has_column(plan, 'census', 'n') %}
    select texts.*, sizes.records, sizes.people
    from ({{ census_texts(plan, part) }}) as texts
    inner join (
        select everyone.{{ part }}, count(*) as records, {{ 'sum(details.n)' if has_n else 'count(*)' }} as people
        from {{ ref('int_staging__census_scan') }} as everyone
        {%- if has_n %}
        left join (
            select detail, try_cast(n as double) as n from ({{ census_texts(plan, 'detail') }}) as raw
        ) as details on everyone.detail = details.detail
        {%- endif %}
        where everyone.texts is null
        group by everyone.{{ part }}
    ) as sizes on texts.{{ part }} = sizes.{{ part }}
{% endmacro %}


{% macro derives_income(plan) %}
    {{ return(has_column(plan, 'census', 'household_income') and not has_column(plan, 'census', 'income')) }}
{% endmacro %}


{# Each occupational class, with its NZSEI scores: from score_from, and under score_below. #}
{% macro nzsei_classes() %}
    select occupation_class, score_from, lead(score_from, 1, 1000) over (order by score_from) as score_below
    from {{ ref('stg_nzsei_classes') }}
    where score_from is not null
{% endmacro %}
