{# Whether a level's weighted deaths differ from its actual deaths by more than chance.

   The row has actual_deaths, linked_deaths and weighted_deaths, and `levels` names the window of its variable's levels.
   If links were lost at random, a level with the share p of the deaths and the mean weight w would have weighted deaths
   with the variance  actual * (w - 1) * (1 - p).  w is taken to be at least the cohort's. The limit grows with the
   number of levels, so that chance passes it in about one variable in a hundred. #}
{% macro is_missed(levels) -%}
    {%- set actual, linked = 'sum(actual_deaths) over ' ~ levels, 'sum(linked_deaths) over ' ~ levels -%}
    coalesce(
        actual_deaths >= 10 and level <> 'missing' and abs(weighted_deaths / actual_deaths - 1) > 1e-4
        and power(weighted_deaths - actual_deaths, 2)
        > 2 * ln(20 * count(*) over {{ levels }}) * actual_deaths * (1 - actual_deaths / {{ actual }})
        * (greatest(weighted_deaths / nullif(linked_deaths, 0), {{ actual }} / nullif({{ linked }}, 0)) - 1),
        false
    )
{%- endmacro %}
