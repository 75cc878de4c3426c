{% macro weights() %}
    {{ return(['w_base', 'w_age_eth', 'w_age_dep', 'w_age_cause', 'w_raked']) }}
{% endmacro %}


{% macro weightings() %}
    {{ return(['unweighted'] + weights()) }}
{% endmacro %}


{# The var weighting; or w_age_eth, if that is no linkage weight. #}
{% macro linkage_weighting(settings) -%}
    if({{ settings }}.weighting in ('unweighted', 'survey'), 'w_age_eth', {{ settings }}.weighting)
{%- endmacro %}


{# The third variable of each scaled weight's cells, after five-year age and sex. #}
{% macro scaling_variables() %}
    {{ return({'w_age_eth': 'ethnicity', 'w_age_dep': 'deprivation_group', 'w_age_cause': 'cause'}) }}
{% endmacro %}


{# Turns each row into one for each weighting. weight_of then picks that weighting's column. #}
{% macro each_weighting(names) -%}
    cross join (values ('{{ names | join("'), ('") }}')) as weightings (weighting)
{%- endmacro %}


{% macro weight_of(names, prefix='', suffix='', weighting='weightings.weighting') -%}
    case {{ weighting }}
        {%- for name in names %}
        when '{{ name }}' then {{ prefix }}{{ name }}{{ suffix }}
        {%- endfor %}
    end
{%- endmacro %}


{# Whether two figures differ, or either is null: a plain comparison would let a null pass. #}
{% macro differs(one, other, tolerance='1e-8') -%}
    not coalesce(abs({{ one }} - ({{ other }})) <= {{ tolerance }} * greatest(1, abs({{ other }})), false)
{%- endmacro %}


{# A death's level of a raking margin. #}
{% macro margin_level(plan, margin, table) -%}
    concat_ws(', '{% for name in margin %}, {{ table }}.{{ plan.variables.ids[name] }}{% endfor %})
{%- endmacro %}
