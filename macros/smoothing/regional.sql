{# The rows of `table` that lie within the regional model's cohorts and ages, with their cells.
   `left_out` says why a row is not in the model. #}
{% macro regional_rows(plan, table, age, condition) %}
    {%- set levels = ref('regional_levels') %}
    {%- set first_age, last_age = plan.get('regional_ages', [0, 0]) %}
    {%- set served = plan.variables.cell_sets[regional_cell_set(plan)].serves if plan.variables.cell_sets else [] %}
    select
        found.*,
        greatest(least(found.{{ age }} // 5 * 5, 100), {{ first_age }}) as first_age,
        least(case when first_age < 100 then first_age // 5 * 5 + 4 else 999 end, {{ last_age }}) as last_age,
        {%- for name in ['region', 'ethnicity', 'income'] %}
        coalesce({{ name }}_levels.level, 'all') as {{ name }}_level,
        coalesce({{ name }}_levels.place, 0) as {{ name }}_order,
        {%- endfor %}
        case
            {%- for name in ['region', 'ethnicity', 'income'] %}
            when {{ name }}_levels.level is null and (found.cohort, '{{ name }}') in (select (cohort, variable) from {{ levels }})
                then '{{ name }}'
            {%- endfor %}
        end as left_out
    from {{ table }} as found
    {%- for name in ['region', 'ethnicity', 'income'] %}
    left join {{ levels }} as {{ name }}_levels
        on found.cohort = {{ name }}_levels.cohort and {{ name }}_levels.variable = '{{ name }}'
        and {{ name }}_levels.level = {{ 'found.' ~ name if name in served else 'null' }}
    {%- endfor %}
    where
        found.cohort in (select cohort from {{ levels }})
        and found.{{ age }} between {{ first_age }} and {{ last_age }} and {{ condition }}
{% endmacro %}


{# The number of the cross-tabulation that has region, and income if the census does. #}
{% macro regional_cell_set(plan) %}
    {{ return(cell_set_of(plan, *(['region', 'income'] | select('in', plan.variables.on_census)))) }}
{% endmacro %}


{% macro regional_cell() -%}
    cohort, region_level as region, sex, first_age as age, ethnicity_level as ethnicity, income_level as income, left_out
{%- endmacro %}


{% macro regional_figures() -%}
    reference_level, linked_deaths, deaths, person_years,
    standardised_rate, standardised_rate_low, standardised_rate_high,
    rate_ratio, rate_ratio_low, rate_ratio_high, note
{%- endmacro %}


{# How far apart the regions' rates are, and how much of that adjustment removes. #}
{% macro regional_variation(estimates) %}
    with spreads as (
        select
            cohort,
            analysis,
            case when count(standardised_rate) = count(*) then min(standardised_rate) end as lowest_rate,
            case when count(standardised_rate) = count(*) then max(standardised_rate) end as highest_rate,
            highest_rate / lowest_rate - 1 as spread,
            min(note) as note
        from {{ estimates }}
        where method = 'bayes' and variable = 'all' and region <> 'all'
        group by cohort, analysis
    )

    select
        own.cohort,
        own.analysis,
        own.lowest_rate,
        own.highest_rate,
        1 - own.spread / nullif(unadjusted.spread, 0) as share_explained,
        coalesce(
            own.note, unadjusted.note,
            case when unadjusted.cohort is null then 'There is no ethnicity or income to adjust for' end
        ) as note
    from spreads as own
    left join spreads as unadjusted on own.cohort = unadjusted.cohort and unadjusted.analysis = 'age_sex'
    order by own.cohort, own.analysis
{% endmacro %}
