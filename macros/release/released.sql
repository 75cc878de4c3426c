{# The safe copy of the rows in the call's body. A column of the model that no rule names is null.

   safe       labels and settings, which are copied
   counts     {column: its key}, rounded and suppressed. The expressions of the other rules see the
              rounded count, and the exact one as exact_<column>
   derived    {column: SQL} or a list of columns: figures that rest on rounded counts alone
   coarse     the same, cut to three significant figures in the rows that meet `coarse_if`
   suppress   the rows whose derived and coarse figures are withheld; by default, any with a
              suppressed count #}
{% macro released(safe, counts={}, derived=[], coarse=[], coarse_if='true', suppress=none) %}
    {%- set rules = release_rules() %}
    {%- set any_count_is_null = (counts | list or ['0']) | join(' + ') ~ ' is null' %}
    with unsafe as (
        {{ caller() }}
    ),

    counted as (
        select
            *{% if counts %} exclude ({{ counts | join(', ') }}){% endif %}
            {%- for name, key in counts.items() %},
            unsafe.{{ name }} as exact_{{ name }},
            {{ shown('unsafe.' ~ name, 'unsafe.' ~ key, rules) }} as {{ name }}
            {%- endfor %}
        from unsafe
        where exists (select 1 from {{ ref('release_draws') }})
    ),

    judged as (
        select
            *,
            coalesce({{ suppress or any_count_is_null }}, true) as is_suppressed
        from counted
    )

    select
        {%- for name, column in (model.columns if execute else {'none': {}}).items() %}
        {%- set figures = coarse if name in coarse else derived %}
        {%- set value = 'judged.' ~ name if figures is not mapping else figures.get(name) %}
        cast(
            {%- if name in safe or name in counts %}
            judged.{{ name }}
            {%- elif name in coarse %}
            case when is_suppressed then null when {{ coarse_if }} then {{ coarsened(name, value) }} else {{ value }} end
            {%- elif name in derived %}
            case when not is_suppressed then {{ value }} end
            {%- elif name == 'note' %}
            case
                -- These notes would show that some count is exactly 0.
                when judged.note like '%raking margins%' then 'The raking margins of this cohort could not be met'
                when judged.note like 'Not fitted%' then 'Not fitted'
                when is_suppressed then 'Suppressed: it rests on too few deaths or people'
                when judged.note like 'No deaths%' or judged.note like 'No one is at risk%'
                    then 'Suppressed in part: something that it rests on has too few deaths or people'
                else judged.note
            end
            {%- else %}
            null
            {%- endif %}
            as {{ column.data_type }}
        ) as {{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from judged
    order by {{ safe | join(', ') }}
{% endmacro %}


{# The rows of a table whose weighting is released: for a census, only that of the var weighting. #}
{% macro of_chosen_weighting(table) -%}
    (
        select * from {{ table }}
        where (cohort, weighting) in (select (cohort, weighting) from {{ ref('cohort_weightings') }} where is_chosen)
    )
{%- endmacro %}


{% macro released_tables() %}
    {{ return([
        'build_info', 'build_warnings', 'linkage_rates', 'linkage_strata', 'pooled_cells', 'weight_validation',
        'weight_diagnostics', 'probable_link_comparison', 'mortality_rates', 'inequality_indices',
        'regression_ratios', 'cross_classification', 'census_mortality_ratios', 'linkage_risk_ratios',
        'bias_adjusted_ratios', 'life_tables', 'subpopulation_life_tables', 'life_expectancy_gaps',
        'expected_survival', 'smoothed_rates', 'smoothed_life_tables', 'regional_inequalities',
        'regional_sensitivity', 'regional_variation', 'regional_cells', 'regional_exclusions', 'model_diagnostics',
        'group_life_tables', 'years_of_life', 'gaps_by_cause', 'cause_contributions', 'summary_measures', 'inequality_trends',
        'linkage_sensitivity', 'regional_coefficients', 'abridged_life_tables'
    ]) }}
{% endmacro %}
