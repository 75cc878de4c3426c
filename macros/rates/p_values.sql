{# Approximate p-values, since DuckDB has no distribution functions. #}

{# The chance that a standard normal value is further from 0 than z (Borjesson and Sundberg 1979). It is within 0.3% of
   the exact chance. #}
{% macro two_sided_p(z) -%}
    least(2 * exp(-least(({{ z }}) ** 2 / 2, 700)) / sqrt(2 * pi()) / (0.661 * abs({{ z }}) + 0.339 * sqrt(({{ z }}) ** 2 + 5.51)), 1)
{%- endmacro %}


{# The normal value that is as rare as Student's t (Wallace 1959). With null degrees of freedom, t is normal already. #}
{% macro z_of_t(t, freedom) -%}
    coalesce(sqrt({{ freedom }} * ln(1 + ({{ t }}) ** 2 / {{ freedom }})) * (8 * {{ freedom }} + 1) / (8 * {{ freedom }} + 3), abs({{ t }}))
{%- endmacro %}


{# The normal value that is as rare as F, in the upper tail (Paulson 1942). With null `freedom`, F is a chi-square over
   its `terms` degrees of freedom. #}
{% macro z_of_f(f, terms, freedom) -%}
    ((1 - coalesce(2 / (9 * {{ freedom }}), 0)) * cbrt({{ f }}) - 1 + 2 / (9 * {{ terms }}))
    / sqrt(2 / (9 * {{ terms }}) + cbrt({{ f }}) ** 2 * coalesce(2 / (9 * {{ freedom }}), 0))
{%- endmacro %}


{# The p-value of an estimate that lies `distance` from no effect, where its 95% limit on that side lies `reach` from it. #}
{% macro p_of_interval(distance, reach, freedom) -%}
    {%- set t = '(' ~ distance ~ ') / nullif(' ~ reach ~ ', 0) * coalesce(' ~ t95(freedom) ~ ', ' ~ z95() ~ ')' -%}
    list_transform([{{ z_of_t(t, freedom) }}], lambda z: case when z is not null then {{ two_sided_p('z') }} end)[1]
{%- endmacro %}


{# The share of builds with no true effect that may claim one. #}
{% macro false_claims() %}{{ return(0.05) }}{% endmacro %}


{# No claim rests on a level that has fewer deaths than this, unless as many were expected. #}
{% macro fewest_for_a_claim() %}{{ return(10) }}{% endmacro %}
