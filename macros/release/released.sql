{# The released copy of a table, under its rules in released_tables().

   The call's body gives the rows, with each estimate already made from rounded counts. Those that int_release__row_bases doesn't name
   are left out. Each argument is the SQL of a figure that the body lacks. It sees the released counts, the row's basis as
   `own`, and that of what it is compared with as `other`. `table_is_shown` says where the figures of_table stay. #}
{% macro released(table_is_shown='true') %}
    {{- in_release() }}
    {{- under_rules(model.name.removeprefix('release_'), caller(), kwargs, table_is_shown) }}
{% endmacro %}


{# Puts a model in the schema release. Each copy takes its columns from the YAML of its original. #}
{% macro in_release() %}
    {{- config(
        schema='release', contract={'enforced': true}, persist_docs={'relation': true, 'columns': true},
        pre_hook='{{ census_mortality.release_functions() }}'
    ) }}
{% endmacro %}


{# The query `rows` under the rules of the table `name`, for the macro released or for a working table. #}
{% macro under_rules(name, rows, further_figures={}, table_is_shown='true') %}
    {%- set table = released_tables()[name] %}
    {%- set rules = column_rules(table) %}
    {%- set columns = graph.nodes['model.census_mortality.' ~ name].columns if execute else {} %}
    {%- set counts = table.get('count', '').split() %}
    {%- set has_limits = '_low ' in columns | join(' ') %}
    with given as (
        {{ rows }}
    ),

    based as (
        select
            {%- if table.basis %}
            columns(lambda c: c not in ('{{ counts | join("', '") }}')),
            {%- for count in counts %}
            own.counts['{{ count }}'] as {{ count }},
            {%- endfor %}
            {%- else %}
            *
            {%- endif %}
        from (
            select
                given.*
                {%- if table.basis %},
                own,
                other
                {%- endif %}
            from given
            {%- if table.basis %}
            inner join {{ ref('int_release__row_bases') }} as own on {{ basis_place(table.basis) }} = own.place
            left join {{ ref('int_release__row_bases') }} as other
                on {{ basis_place(table.basis, table.against) if table.against else "''" }} = other.place
            where not {{ is_public(source_of(table)) }}
            {%- endif %}
        ) as joined
    ),

    figures as (
        select
            {%- for column in columns if column in rules %}
            {%- set value = further_figures.get(column, column) %}
            {%- set estimate = column.removesuffix('_low').removesuffix('_high') %}
            {%- if rules[column] in ('key', 'label', 'count') %}
            {{ value }}
            {%- elif rules[column] == 'reference' %}
            case when other.place is not null then {{ column }} end
            {%- elif column == 'note' %}
            safe_note(
                {{ value }},
                {{ "own.is_shown or own.rule = 'blank: unknown', other.is_shown" if table.basis else 'true, true' }},
                {{ table_is_shown if table.of_table else 'false' }}
            )
            {%- elif estimate in table.get('of_both', '').split() %}
            case when own.is_shown and other.is_shown then {{ value }} end
            {%- elif estimate in table.get('of_table', '').split() %}
            case when {{ table_is_shown }} then {{ value }} end
            {%- else %}
            case when own.is_shown then {{ value }} end
            {%- endif %} as {{ column }},
            {%- endfor %}
            true as is_figure
        from based
        where exists (select 1 from {{ ref('int_release__rounding_draws') }})
    )

    {%- set exact = ref(name) %}
    select
        {%- for column, about in columns.items() %}
        {%- set estimate = column.removesuffix('_low').removesuffix('_high') %}
        cast(
            {%- if column not in rules %}null
            {%- elif rules[column] not in ('estimate', 'ratio', 'difference') %}figures.{{ column }}
            {%- elif column == estimate %}coarse(figures.{{ column }})
            {%- else %}{{ column.split('_')[-1] }}_limit(
                figures.{{ estimate }}, figures.{{ column }},
                exact.{{ estimate }}, exact.{{ estimate }}_low, exact.{{ estimate }}_high,
                {{ {'ratio': 1, 'difference': 0}.get(rules[column], 'null') }}
            )
            {%- endif %} as {{ about.data_type }}
        ) as {{ column }}{{ ',' if not loop.last }}
        {%- else %}
        1 as unknown
        {%- endfor %}
    from figures
    {%- if has_limits %}
    left join {{ exact }} as exact using ({{ table.key.split() | join(', ') }})
    {%- endif %}
    {%- if table.source %}
    union all by name
    select * from {{ exact }}
    where {{ is_public(source_of(table)) }} and exists (select 1 from {{ ref('int_release__rounding_draws') }})
    {%- endif %}
    order by {{ table.key.split() | join(', ') }}
{% endmacro %}
