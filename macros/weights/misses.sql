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


{# A row's note, and then those of int_rates__weight_misses (`misses`) on any of a list of variables. #}
{% macro with_miss_notes(note, misses, cohort, weighting, variables) -%}
    nullif(concat_ws('. ', {{ note }}, (
        select string_agg(distinct misses.note, '. ' order by misses.note) from {{ misses }} as misses
        where misses.cohort = {{ cohort }} and misses.weighting = {{ weighting }}
            and list_contains({{ variables }}, misses.variable)
    )), '')
{%- endmacro %}


{# The sub-population life tables, with those notes on the rows whose ratios come from the census. #}
{% macro subpopulation_fits_with_miss_notes() -%}
    (
        select tables.* replace ({{ with_miss_notes(
            'tables.note', ref('int_rates__weight_misses'), 'tables.period', 'settings.weighting',
            'if(tables.fewest_deaths is not null, breakdowns.variables, [])'
        ) }} as note)
        from {{ ref('int_life_tables__subpopulation_fits') }} as tables
        left join {{ ref('breakdowns') }} as breakdowns on tables.breakdown = breakdowns.breakdown
        cross join {{ ref('settings') }} as settings
    )
{%- endmacro %}
