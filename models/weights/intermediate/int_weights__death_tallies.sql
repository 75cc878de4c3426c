-- Actual, linked and weighted deaths by each variable of the death record. One row for each cohort, variable and level.
{%- set plan = plan() %}
{%- set half_years = 'least(floor(2 * years_to_death), coalesce(ceil(2 * follow_up_years) - 1, 999))' %}
{%- set variables = {'all': "'all'"} %}
{%- for name in plan.variables.on_deaths %}
    {%- set in_margins = plan.variables.rake_margins | sum(start=[]) %}
    {%- if plan.variables.ids[name] == name or name in plan.variables.linkage_by + in_margins %}
        {%- do variables.update({name: plan.variables.ids[name]}) %}
    {%- endif %}
{%- endfor %}
{%- if has_column(plan, 'deaths', 'years_to_death') or has_column(plan, 'deaths', 'date_of_death') %}
    {%- do variables.update({
        'age_band_at_death': "coalesce(age_band_at_death, 'missing')",
        'time_since_census': "case when years_to_death is null then 'missing' else "
            ~ 'concat(6 * cast(' ~ half_years ~ " as int), '-', 6 * cast(" ~ half_years ~ " as int) + 5, ' months') end"
    }) %}
{%- endif %}

with deaths as (
    select
        {%- for sql in variables.values() %}
        {{ sql }} as level_{{ loop.index }},
        {%- endfor %}
        cohort,
        n,
        linked,
        record_key,
        {{ weightings() | join(', ') }}
    from {{ ref('int_weights__weighted_deaths') }}
)

select
    cohort,
    case
        {%- for name in variables %}
        when grouping(level_{{ loop.index }}) = 0 then {{ sql_text(name) }}
        {%- endfor %}
    end as variable,
    coalesce({% for name in variables %}level_{{ loop.index }}, {% endfor %}null) as level,
    {%- for weighting in weightings() %}
    sum(n * {{ weighting }}) as {{ weighting }},
    {%- endfor %}
    {{ death_counts() }}
from deaths
group by grouping sets (  -- noqa: PRS
    {%- for name in variables %}
    (cohort, level_{{ loop.index }}){{ ',' if not loop.last }}
    {%- endfor %}
)
