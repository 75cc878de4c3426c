{# Each column of a released table that has a rule, with that rule. Limits have the rule of their estimate. #}
{% macro column_rules(table) %}
    {% set rules = {'note': 'note'} %}
    {% for rule in ['key', 'label', 'reference', 'count', 'estimate', 'ratio', 'difference', 'derived'] %}
        {% for name in table.get(rule, '').split() %}
            {% do rules.update({name: rule}) %}
            {% if rule in ('estimate', 'ratio', 'difference') %}
                {% do rules.update({name ~ '_low': rule, name ~ '_high': rule}) %}
            {% endif %}
        {% endfor %}
    {% endfor %}
    {{ return(rules) }}
{% endmacro %}


{# How each column leaves, if it is not made from rounded counts: moved, fitted or modelled. #}
{% macro column_methods(table) %}
    {% set methods = {} %}
    {% for method in ['fitted', 'moved', 'modelled'] %}
        {% for name in table.get(method, '').split() %}{% do methods.update({name: method}) %}{% endfor %}
    {% endfor %}
    {{ return(methods) }}
{% endmacro %}


{# The SQL of a row's place in int_release__row_bases; or, with `changes`, of the place of what it is compared with. #}
{% macro basis_place(basis, changes={}) %}
    {% set words = basis.split() %}
    {% set parts = ["'" ~ words[0] ~ "'"] %}
    {% for word in words[1:] %}{% do parts.append(changes.get(word, word)) %}{% endfor %}
    {{ return(place(*parts)) }}
{% endmacro %}


{# The same, for a table whose rows may have either of two bases. #}
{% macro row_place(table, changes={}) %}
    {% set usual = basis_place(table.basis, changes) %}
    {{ return('if(is_modelled, ' ~ basis_place(table.modelled_basis, changes) ~ ', ' ~ usual ~ ')' if table.modelled_basis else usual) }}
{% endmacro %}


{# The SQL of a row's name in int_release__public_sources. #}
{% macro source_of(table) %}
    {% set sources = {
        'design': 'concat(cohort, weighting)', 'trend': 'concat(last_cohort, weighting)', 'table': 'source',
        'people': 'design', 'pooling': "if(reason = 'survivors', 'census', 'deaths')"
    } %}
    {{ return(sources.get(table.source, "'" ~ table.source ~ "'")) }}
{% endmacro %}


{% macro is_public(source) -%}
    {{ source }} in (select public.name from {{ ref('int_release__public_sources') }} as public)
{%- endmacro %}


{# Whether the counts behind a row let this column of it be shown. #}
{% macro may_show(table, column) -%}
    {%- set is_of_table = column in table.get('of_table', '').split() %}
    {%- set needs = ['whole.is_shown' if table.whole else 'true'] if is_of_table else ['own.is_shown'] %}
    {%- do needs.append('other.is_shown') if column in table.get('of_both', '').split() %}
    {%- if column in table.get('fitted', '').split() and (table.whole or not is_of_table) %}
        {%- do needs.append('whole.shown >= ' ~ many_deaths()) %}
    {%- endif %}
    {{- needs | join(' and ') }}
{%- endmacro %}
