{% macro why_unknown(is_further) -%}
    'It rests on a count that is suppressed or absent'
    || if({{ is_further }}, ', or on deaths whose code or age band can''t tell this cause', '')
{%- endmacro %}


{% macro unbounded_rii() %}{{ return('The fitted line could reach 0, so the RII has no upper limit') }}{% endmacro %}


{% macro unbounded_change() %}{{ return('One of the two RIIs has no upper limit, so the change lacks a limit') }}{% endmacro %}


{% macro one_cluster_note() %}
    {{ return('It rests on a level within one cluster, whose deaths are taken as independent, so intervals may be too narrow') }}
{% endmacro %}


{# Of a variable's rows. They have the same caveat, but a level within one cluster adds to it. #}
{% macro fullest_caveat() -%}
    arg_max(caveat, length(caveat))
{%- endmacro %}


{% macro sex_mix_note() %}
    {{ return('The groups have different shares of men and women, which moves this comparison: see adjusted_rates') }}
{% endmacro %}
