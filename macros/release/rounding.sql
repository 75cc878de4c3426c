{# Unbiased random rounding: a multiple of the base stays, and any other count goes up with a chance in proportion to its
   remainder. Under rounding: nearest, every draw is a half. A key with no draw gives null, and so releases nothing. #}
{% macro rounded(count, key, base='rules.base') -%}
    if(rules.rounding = 'none', {{ count }}, ({{ base }}) * floor(round({{ count }}, 6) / ({{ base }}) + (
        select draws.draw from {{ ref('int_release__rounding_draws') }} as draws
        where draws.cell_key = ({{ key }}) % {{ key_modulus() }}
    )))
{%- endmacro %}


{# Person-years go to a multiple of the base times the years of follow-up, which hides a count of people.
   `scale` is that of the macro with_scale. #}
{% macro rounded_years(key, follow_up_years, scale=1) -%}
    {%- set base = years_step(follow_up_years, scale) -%}
    greatest({{ rounded('person_years', key, base) }},
        case when person_years > 0 and rules.rounding <> 'none' then {{ base }} end)
{%- endmacro %}


{% macro years_step(follow_up_years, scale) -%}
    rules.base * ceil({{ follow_up_years }}) * {{ scale }}
{%- endmacro %}


{# The fewest rounded person-years that a rate needs. Fewer would be mostly rounding. #}
{% macro fewest_years(follow_up_years, scale) -%}
    if(rules.rounding = 'none', 0, 3 * ({{ years_step(follow_up_years, scale) }}))
{%- endmacro %}


{# A weighted count is the rounded count times the mean weight. If it equals an actual count, it is rounded as that is. #}
{% macro rounded_weighted(weighted, exact_count, shown_count, key, scale=1) -%}
    case when abs({{ weighted }} - {{ exact_count }}) < 1e-6 then {{ shown_count }}
    when {{ shown_count }} is not null then coalesce(
        (
            select min(actual.counts['actual_deaths']) from {{ ref('int_release__row_bases') }} as actual
            where actual.linked_key = {{ key }} % {{ key_modulus() }}
                and abs(actual.exact_counts['actual_deaths'] - {{ weighted }}) < 0.01
        ),
        as_count(carried({{ weighted }}, {{ exact_count }}, {{ shown_count }}, {{ shown_count }}) / least({{ scale }}, 1))
        * least({{ scale }}, 1)
    ) end
{%- endmacro %}


{# The rows of a table of weighted figures, with the `scale` on which they are rounded: for a survey, the power of ten that is
   nearest to its mean weight. #}
{% macro with_scale(table) -%}
    (
        select given.*, coalesce(surveys.scale, 1) as scale
        from {{ table }} as given
        left join (
            select
                cohort, 'survey' as weighting,
                10 ** round(log10(
                    nullif(min(person_years) filter (is_survey), 0) / nullif(min(person_years) filter (not is_survey), 0)
                )) as scale
            from {{ ref('int_rates__standardised') }}
            where (design, sex, age_range, cause, variable) = ('follow_up', 'all', 'all', 'all', 'all')
            group by cohort
        ) as surveys using (cohort, weighting)
    )
{%- endmacro %}


{# A column and its two limits, each times `factor`. #}
{% macro moved(column, factor) -%}
    {%- for side in ['', '_low', '_high'] %}
    {{ column }}{{ side }} * {{ factor }} as {{ column.split('.')[-1] }}{{ side }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{# The ratio of a regression and its note, from a row of int_release__fits as `fits`, and of the exact table as `exact`. #}
{% macro fitted_ratio(may_show='fits.has_ratio') -%}
    {{ moved('exact.ratio', 'case when ' ~ may_show ~ ' then fits.factor end') }},
    if({{ may_show }}, safe_part(exact.note), {{ too_few('a ratio') }}) as note
{%- endmacro %}
