{# The census columns that input_census holds as codes. #}
{% macro coded_columns(plan) %}
    {{ return(input_plan(plan, 'census').columns | selectattr('kind', 'in', ['label', 'choice']) | list) }}
{% endmacro %}


{# Whether an input has a column. #}
{% macro has_column(plan, input, name) %}
    {{ return(input_plan(plan, input).columns | selectattr('present') | selectattr('name', 'eq', name) | list | length > 0) }}
{% endmacro %}


{% macro derives_income(plan) %}
    {{ return(has_column(plan, 'census', 'household_income') and not has_column(plan, 'census', 'income')) }}
{% endmacro %}


{# The variables of the plan's groupings, each as `, expression as id`. #}
{% macro grouping_columns(plan, table) %}
    {%- for name, grouping in plan.variables.groupings.items() %}
        {%- set level = table ~ '.' ~ plan.variables.ids[grouping.column] %},
        case
            {%- for group, levels in grouping.groups.items() %}
            {%- for member in levels %}
            when lower({{ level }}) = lower({{ sql_text(member) }}) then {{ sql_text(group) }}
            {%- endfor %}
            {%- endfor %}
            when {{ level }} <> 'missing' then {{ level if grouping.otherwise is none else sql_text(grouping.otherwise) }}
            else {{ level }}
        end as {{ plan.variables.ids[name] }}
    {%- endfor %}
{% endmacro %}


{# Rows of coded census columns, with their labels and every derived variable.
   `keep` names the other columns to carry; age must be among them. #}
{% macro described_census(plan, coded, keep) %}
    {%- set labels = ref('census_labels') %}
    select
        labelled.*,
        ages.age_group,
        ages.age_band,
        deprivation.deprivation_group,
        deprivation.deprivation_quintile
        {{- grouping_columns(plan, 'labelled') }}
    from (
        select
            coded.{{ keep | join(', coded.') }}
            {%- for column in coded_columns(plan) %},
            {{ column.id }}_labels.label as {{ column.id }}
            {%- endfor %}
        from {{ coded }} as coded
        {%- for column in coded_columns(plan) %}
        left join {{ labels }} as {{ column.id }}_labels on coded.{{ column.id }}_code = {{ column.id }}_labels.code
        {%- endfor %}
    ) as labelled
    inner join {{ ref('single_ages') }} as ages on labelled.age = ages.age
    left join {{ ref('input_deprivation_groups') }} as deprivation on labelled.deprivation = deprivation.deprivation
{% endmacro %}


{# Two columns, variable and level, that turn each row into one row for each of `variables`
   ({name: SQL}). Join the result of each_variable to the rows. #}
{% macro each_variable(variables) -%}
    cross join (
        {%- for name in variables %}
        {{ 'union all ' if not loop.first }}select {{ loop.index }} as variable_number, {{ sql_text(name) }} as variable
        {%- else %}
        select 0 as variable_number, '' as variable where false
        {%- endfor %}
    ) as variables
{%- endmacro %}


{% macro level_of(variables) -%}
    case variables.variable_number
        when 0 then ''
        {%- for name, sql in variables.items() %}
        when {{ loop.index }} then {{ sql }}
        {%- endfor %}
    end
{%- endmacro %}


{# {name: column} for the named variables, as each_variable and level_of take it. #}
{% macro columns_of(plan, names, prefix='') %}
    {% set columns = {} %}
    {% for name in names %}{% do columns.update({name: prefix ~ plan.variables.ids[name]}) %}{% endfor %}
    {{ return(columns) }}
{% endmacro %}


{# The occupational class of an NZSEI score. #}
{% macro nzsei_class(score) -%}
    {%- set classes = ref('input_nzsei_classes') -%}
    case
        when {{ score }} is null then cast(null as string)
        {%- for score_from, label in rows_of(classes, 'select score_from, occupation_class from ' ~ classes ~ ' where score_from is not null order by 1 desc') %}
        when {{ score }} >= {{ score_from }} then {{ sql_text(label) }}
        {%- endfor %}
    end
{%- endmacro %}
