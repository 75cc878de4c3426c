{# Each distinct text of each column of some inputs, with its count and its column's rules.
   Each of `tables` is [the input's name, its columns, the SQL of its text, of a row's records, of a row's people]. #}
{% macro distinct_texts(plan, tables) %}
    {%- set inputs = plan.inputs.items() | selectattr('0', 'in', tables | map('first') | list) | list %}
    with texts as (
        select
            '' as input,
            '' as column_id,
            '' as text,
            0 as records,
            0e0 as people
        where false
        {%- for name, columns, raw, records, people in tables %}
        {%- set parsed = columns | selectattr('present') | rejectattr('kind', 'eq', 'kept') | list %}
        {%- set ids = parsed | map(attribute='id') | list %}
        {%- if ids %}
        union all
        select
            '{{ name }}' as input,
            case
                {%- for id in ids %}
                when grouping({{ id }}) = 0 then '{{ id }}'
                {%- endfor %}
            end as column_id,
            coalesce({{ ids | join(', ') }}, null) as text,
            sum(records) as records,
            sum(people) as people
        from (
            select
                {%- for column in parsed %}
                case
                    {%- if column.kind == 'id' %}
                    -- An id has no meaning to parse, but may be a spreadsheet's error.
                    when {{ column.id }} like '#%' and {{ matches('lower(' ~ column.id ~ ')', spreadsheet_error()) }}
                    {%- else %}
                    when {{ plain_value(column, column.id) if column.trait == 'continuous' else 'null' }} is null
                    {%- endif %}
                        then {{ column.id }}
                end as {{ column.id }},
                {%- endfor %}
                {{ records }} as records,
                {{ people }} as people
            from ({{ raw }}) as raw
        ) as unparsed
        group by grouping sets (({{ ids | join('), (') }}))
        {%- endif %}
        {%- endfor %}
    ),

    rules (input, column_id, column_name, kind, required, vocabulary, allows_all, minimum, maximum, choices, trait) as (
        values
        {%- for name, input in inputs %}
        {%- for column in input.columns if column.present %}
        (
            '{{ name }}', '{{ column.id }}', {{ sql_text(column.name) }}, '{{ column.kind }}',
            {{ column.required != 'no' }}, {{ sql_text(column.vocabulary) }}, {{ column.default == 'all' }},
            {{ tojson(column.minimum) }}, {{ tojson(column.maximum) }}, {{ sql_text(column.choices | join(' ')) }},
            '{{ column.trait }}'
        ),
        {%- endfor %}
        {%- endfor %}
        ('', '', '', '', false, '', false, 0e0, 0e0, '', '')
    ),

    inputs (input, file, is_coded) as (
        values
        {%- for name, input in inputs if input.sources %}
        ('{{ name }}', {{ sql_text(input.sources | map(attribute='name') | join(', ')) }}, {{ input.is_coded }}),
        {%- endfor %}
        ('', '', false)
    ),

    -- The census's cohort and age may be in both of its parts.
    found as (
        select
            input,
            column_id,
            text,
            cast(max(records) as bigint) as records,
            max(people) as people
        from texts
        where text is not null
        group by input, column_id, text
    )

    select
        rules.*,
        inputs.file,
        inputs.is_coded,
        found.text,
        found.records,
        found.people,
        count(*) over (partition by rules.input, rules.column_id) as distinct_texts
    from found
    inner join rules on found.input = rules.input and found.column_id = rules.column_id
    inner join inputs on found.input = inputs.input
{% endmacro %}
