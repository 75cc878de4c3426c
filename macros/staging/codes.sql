{# The form in which a value is matched to those that a setting names, as reading.names.code_key writes it. #}
{% macro code_key(text) -%}
    case
        when {{ text }} like '%.0%' and {{ matches(text, '^-?[0-9]+[.]0+$') }} then regexp_extract({{ text }}, '^-?[0-9]+', 0)
        else lower({{ text }})
    end
{%- endmacro %}


{% macro sql_texts(texts) -%}
    {% for text in texts %}{{ sql_text(text) }}{{ ', ' if not loop.last }}{% endfor %}
{%- endmacro %}


{# An input as text, with the column for which each row is set aside, if it is. A death and its census record go
   together: left alone, the person would count as a survivor. #}
{% macro marked_text(input, numbered, absent='cast(null as string)') %}
    {%- set plan = plan() %}
    {%- set name = {'census': 'deaths', 'deaths': 'census'}.get(input.read_as) %}
    {%- set is_paired = name and has_column(plan, 'census', 'census_id') and has_column(plan, 'deaths', 'census_id') %}
    select
        own.*,
        coalesce(
            {{ unknown_column(input, plan.words) }},
            {{ "case when partners.link is not null then 'census_id' end" if is_paired else 'null' }}
        ) as set_aside_for
    from ({{ whole_text(input, numbered, absent) }}) as own
    {%- if is_paired %}
    left join (
        select distinct {{ link_key() }} as link
        from ({{ whole_text(plan.inputs[name], false, absent) }}) as other
        where {{ unknown_column(plan.inputs[name], plan.words) }} is not null
    ) as partners on {{ link_key() }} = partners.link
    {%- endif %}
{% endmacro %}


{% macro link_key() -%}
    try_cast(cohort as double) || ' ' || {{ clean_id('nullif(census_id, chr(30))') }}
{%- endmacro %}


{# The first of sex and age that a row leaves unknown, of those that are set aside. #}
{% macro unknown_column(input, words) -%}
    case
        {%- for names in input.set_aside %}
        when true{% for column in input.columns if column.name in names %}
            and case
                {%- set key = code_key('trim(coalesce(nullif(' ~ column.id ~ ", chr(30)), ''))") %}
                {%- for code, meaning in column.codes.items() %}
                when {{ key }} = {{ sql_text(code) }} then {{ meaning == 'missing' }}
                {%- endfor %}
                when {{ key }} in ({{ sql_texts(words.blanks) }}) then true
                when length({{ column.id }}) > 2 then {{ matches(key, words.unknown) }}
                else false
            end
            {%- endfor %}
            then '{{ names[0] }}'
        {%- endfor %}
        when false then ''
    end
{%- endmacro %}
