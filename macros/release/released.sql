{# The released copy of a table, under its rules in released_tables().

   The call's body gives the rows. Those that int_release__row_bases doesn't name are left out. Each argument is the SQL of a
   column that the body lacks. It sees the released figures, the row's basis as `own`, and that of what it is compared with
   as `other`. #}
{% macro released() %}
    {{- in_release() }}
    {{- under_rules(model.name.removeprefix('release_'), caller(), kwargs) }}
{% endmacro %}


{# Puts a model in the schema release. Each copy takes its columns from the YAML of its original. #}
{% macro in_release() %}
    {{- config(
        schema='release', contract={'enforced': true}, persist_docs={'relation': true, 'columns': true},
        pre_hook='{{ census_mortality.release_functions() }}'
    ) }}
{% endmacro %}


{# The query `rows` under the rules of the table `name`, for the macro released or for a working table. #}
{% macro under_rules(name, rows, further_figures={}) %}
    {%- set table = released_tables()[name] %}
    {%- set rules, methods = column_rules(table), column_methods(table) %}
    {%- set columns = graph.nodes['model.census_mortality.' ~ name].columns if execute else {} %}
    {%- set counts, key = table.get('count', '').split(), table.key.split() %}
    {%- set estimates = (table.get('estimate', '') ~ ' ' ~ table.get('ratio', '') ~ ' ' ~ table.get('difference', '')).split() %}
    {%- set no_effects = {'ratio': 1, 'difference': 0} %}
    {%- set exact = ref(name) %}
    {%- set bases = ref('int_release__row_bases') %}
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
            from (
                select given.*, own, other, whole
                from given
                inner join {{ bases }} as own on {{ basis_place(table.basis) }} = own.place
                left join {{ bases }} as other on {{ basis_place(table.basis, table.against) if table.against else "''" }} = other.place
                left join {{ bases }} as whole on {{ basis_place(table.whole or table.basis) }} = whole.place
                where not {{ is_public(source_of(table)) }}
            ) as joined
            {%- else %}
            * from given
            {%- endif %}
        where exists (select 1 from {{ ref('int_release__rounding_draws') }})
    ),

    shown as (
        select * {%- if estimates %} replace (
            {%- for estimate in estimates %}
            {%- for column in [estimate, estimate ~ '_low', estimate ~ '_high'] if column in columns %}
            case when {{ may_show(table, estimate) }} and {{ estimate }} is not null then {{ further_figures.get(column, column) }} end
                as {{ column }},
            {%- endfor %}
            {%- endfor %}
        ){% endif %}
        from based
    ),

    {%- set with_limits = [] %}
    {%- for estimate in estimates if estimate ~ '_low' in columns %}{% do with_limits.append(estimate) %}{% endfor %}
    holding as (
        select
            {%- for estimate in estimates %}
            {%- set limits = 'shown.' ~ estimate ~ '_low, shown.' ~ estimate ~ '_high' if estimate in with_limits else 'null, null' %}
            {%- set is_moved = "getvariable('rules').rounding <> 'none'" if methods[estimate] == 'moved' else 'false' %}
            case when {{ 'true' if estimate in table.get('fitted', '').split() else is_moved }}
                then step_of(shown.{{ estimate }}, {{ limits }}) end as {{ estimate }}_step,
            {%- endfor %}
            shown.* {%- if with_limits %} replace (
                {%- for estimate in with_limits %}
                {{ held_limits('shown.' ~ estimate, 'exact.' ~ estimate, no_effects.get(rules[estimate], 'null')) }},
                {%- endfor %}
            ){% endif %}
        from shown
        {%- if with_limits %}
        left join {{ exact }} as exact using ({{ key | join(', ') }})
        {%- endif %}
    ),

    figures as (
        select * {%- if estimates %} replace (
            {%- for estimate in estimates %}
            {{ estimate if rules[estimate] == 'derived' else 'cut(' ~ estimate ~ ', ' ~ estimate ~ '_step, 0)' }} as {{ estimate }},
            {%- if estimate in with_limits %}
            {%- set no_effect = no_effects.get(rules[estimate], 'null') %}
            cut_down({{ estimate }}_low, {{ estimate }}_step, {{ no_effect }}) as {{ estimate }}_low,
            0 - cut_down(-{{ estimate }}_high, {{ estimate }}_step, -{{ no_effect }}) as {{ estimate }}_high,
            {%- endif %}
            {%- endfor %}
        ){% endif %}
        from holding
    )

    select
        {%- for column, about in columns.items() %}
        {%- set value = further_figures.get(column, column) %}
        cast(
            {%- if column not in rules %}null
            {%- elif rules[column] == 'reference' %}case when other.place is not null then {{ column }} end
            {%- elif rules[column] == 'derived' %}case when {{ may_show(table, column) }} then {{ value }} end
            {%- elif column == 'note' %}{{ released_note(table, value) }}
            {%- else %}{{ column }}
            {%- endif %} as {{ about.data_type }}
        ) as {{ column }}{{ ',' if not loop.last }}
        {%- else %}
        1 as unknown
        {%- endfor %}
    from figures
    {%- if table.source %}
    union all by name
    select * from {{ exact }}
    where {{ is_public(source_of(table)) }} and exists (select 1 from {{ ref('int_release__rounding_draws') }})
    {%- endif %}
    order by {{ key | join(', ') }}
{% endmacro %}


{# The two limits of the column `estimate`, made to hold the `exact` estimate, and `no_effect` if its interval does. #}
{% macro held_limits(estimate, exact, no_effect) -%}
    {%- set name = estimate.split('.')[-1] -%}
    held({{ estimate }}, {{ estimate }}_low, {{ exact }}, {{ exact }}_low, {{ no_effect }}) as {{ name }}_low,
    -held(-{{ estimate }}, -{{ estimate }}_high, -{{ exact }}, -{{ exact }}_high, -{{ no_effect }}) as {{ name }}_high
{%- endmacro %}
