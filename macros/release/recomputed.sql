{# The SQL of the model `name`, with other tables in the place of those that it reads. So a formula stands
   once, in its own table's file, and the release runs it again on what may be released. #}
{% macro recomputed(name) %}
    {% set sql = namespace(text=graph.nodes['model.census_mortality.' ~ name].raw_code if execute else '') %}
    {% for table, replacement in kwargs.items() %}
        {% set sql.text = sql.text.replace("{{ ref('" ~ table ~ "') }}", replacement | string) %}
    {% endfor %}
    {% if 'ref(' in sql.text %}
        {{ exceptions.raise_compiler_error('The release must name a stand-in for every table that ' ~ name ~ ' reads') }}
    {% endif %}
    {{ return('(\n' ~ render(sql.text) ~ '\n)') }}
{% endmacro %}


{# The rows of a table whose weighting is released: for a census, only that of the var weighting, and any `other`. #}
{% macro of_chosen_weighting(table, other='') -%}
    (
        select * from {{ table }}
        where (cohort, weighting) in (select (cohort, weighting) from {{ ref('cohort_weightings') }} where is_chosen)
            or weighting = '{{ other }}'
    )
{%- endmacro %}


{# The released copy of a table whose working copy has the weighting of the schema bi too. Public figures leave whole. #}
{% macro without_further_weighting(table) -%}
    select * from {{ table }}
    where
        (cohort, weighting) in (select (cohort, weighting) from {{ ref('cohort_weightings') }} where is_chosen)
        or {{ is_public('concat(cohort, weighting)') }}
{%- endmacro %}
