{%- set rated = 'cohort, weighting, sex, age_range, cause, variable' -%}
{%- set tabled = 'cohort, weighting, sex, variable, level' -%}

with rates as (
    select * from {{ ref('mortality_rates') }}
    where level <> 'all' or variable = 'all'
),

bands as (
    select
        {{ tabled }},
        cells.age
    from {{ ref('int_gaps__life_table_limits') }}
    inner join {{ ref('int_gaps__life_table_cells') }} as cells using (group_id)
    where cells.cause_number = 0
),

causes as (
    select * from rates
    where age_range = 'all' and level not in ('all', reference_level)
),

summaries as (
    select distinct
        {{ rated }},
        unnest(if(cause = 'all', ['standardised_rate', 'life_expectancy'], ['standardised_rate'])) as outcome,
        ({{ rated }}) in (select ({{ rated }}) from {{ ref('inequality_indices') }}) as is_ordered
    from rates
    where level not in ('all', 'missing')
),

measures as (
    select
        *,
        unnest(if(is_ordered, ['sii', 'aci', 'rci'], ['bgv', 'theil', 'mld', 'idis'])) as measure
    from summaries
)

{{ unsound_estimates('group_life_tables', {'ex': 'true'}) }}
union all
{{ unsound_estimates('years_of_life', {
    'partial_life_expectancy': "cause = 'all'", 'years_lost': 'true', 'crude_years_lost': 'true',
    'standardised_years_lost': 'true'
}) }}
union all
{{ unsound_estimates('gaps_by_cause', {'gap': 'true', 'contribution': 'true'}) }}
union all
{{ unsound_estimates('cause_contributions', {'gap': 'true', 'contribution': 'true'}) }}
union all
{{ unsound_estimates('summary_measures', {'estimate': 'true'}) }}
union all
{{ missing_rows('group_life_tables', 'from bands', tabled ~ ', age') }}
union all
{{ missing_rows('years_of_life', 'from rates', rated ~ ', level') }}
union all
{{ missing_rows('cause_contributions', 'from causes', tabled ~ ', cause') }}
union all
{{ missing_rows('summary_measures', 'from measures', rated ~ ', outcome, measure') }}
