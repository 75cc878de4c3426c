-- Regressions, ranks and inactivity figures that don't fit the census.
{%- set plan = plan() %}
{%- set census = input_plan(plan, 'census') %}
{%- set has_census = census.sources | length > 0 and not census.broken %}

with variables as (
    select 'age' as variable, false as is_on_both, false as is_compared
    {%- for name in plan.variables.on_census %}
    union all
    select {{ sql_text(name) }}, {{ name in plan.variables.on_both }}, {{ name in plan.variables.compare_by }}
    {%- endfor %}
),

regressions as (
    select
        regressions.*,
        cohorts.longest_follow_up
    from {{ ref('input_regressions') }} as regressions
    cross join (select max(follow_up_years) as longest_follow_up from {{ ref('input_cohorts') }}) as cohorts
),

terms as (
    select
        file,
        file_row,
        model,
        exposure,
        {{ normal_name('part') }} as term
    from (select *, {{ each_part('adjust_for', ' ') }} as part from regressions) as parts
),

causes as (
    select 'all' as cause
    union
    select cause from {{ ref('input_causes') }}
    union
    select broad_cause from {{ ref('input_causes') }}
    union
    select level_group from {{ ref('input_pooling_groups') }} where variable = 'cause'
),

regional_choices as (
    select 'settings' as file, cast(null as bigint) as file_row, '' as setting, '' as choice, true as is_known
    {%- for cohort in plan.settings.regional_cohorts or [] %}
    union all
    select 'settings', null, 'regional_cohorts', '{{ cohort }}', count(*) > 0
    from {{ ref('input_cohorts') }}
    where cohort = {{ cohort }}
    {%- endfor %}
    {%- for name in plan.settings.regional_ethnicities or [] %}
    union all
    select 'settings', null, 'regional_ethnicities', {{ sql_text(name) }}, count(*) > 0
    from {{ ref('source_values') }}
    where input = 'census' and column_id = 'ethnicity' and lower(label) = {{ level_key("'ethnicity'", sql_text(name)) }}
    {%- endfor %}
),

-- depends_on: {{ ref('source_values') }}, {{ ref('input_synonyms') }}
own_levels as (
    select * from {{ ref('input_levels') }}
    where is_own
),

inactivity as (
    select
        inactivity.*,
        coalesce(variables.is_on_both, false) as is_on_both,
        regressions.analysis is not null as is_known
    from {{ ref('input_inactivity') }} as inactivity
    left join regressions on lower(inactivity.analysis) = lower(regressions.analysis)
    left join variables on regressions.exposure = variables.variable
)

{{ repeated_rows('regressions', ['analysis']) }}
{%- for setting in ['regional_cohorts', 'regional_ethnicities'] %}
union all
{{ problem_rows(
    'regional_choices', setting, 'choice', "'names one that the census does not have'",
    has_census ~ " and setting = '" ~ setting ~ "' and not is_known"
) }}
{%- endfor %}
union all
{{ problem_rows(
    'regressions', 'exposure', 'exposure', "'names no category of the census; after column_names, use our name for it'",
    has_census ~ " and exposure not in (select variable from variables where variable <> 'age')"
) }}
union all
{{ problem_rows(
    'terms', 'adjust_for', 'term', "'names no category of the census; separate names with spaces'",
    has_census ~ " and term <> 'attained_age_group' and term not in (select variable from variables)"
) }}
union all
{{ problem_rows(
    'terms', 'adjust_for', 'term', "'is for Poisson models only'", "term = 'attained_age_group' and model = 'logistic'"
) }}
union all
{{ problem_rows('terms', 'adjust_for', 'term', "'repeats the exposure'", 'term = exposure') }}
union all
{{ problem_rows(
    'regressions', 'cause', 'cause', "'is no cause, broad cause or group of causes'",
    'cause not in (select causes.cause from causes where causes.cause is not null)'
) }}
union all
{{ problem_rows('regressions', 'age_to', 'age_to', "'is less than age_from'", 'age_to < age_from') }}
union all
{{ problem_rows(
    'regressions', 'follow_up_from', 'follow_up_from', "'leaves no follow-up'", 'follow_up_from >= longest_follow_up'
) }}
union all
{{ repeated_rows(ref('input_levels'), ['variable', 'level_key']) }}
union all
{{ repeated_rows(ref('input_levels'), ['variable', 'rank']) }}
union all
{{ problem_rows(
    'own_levels', 'variable', 'variable', "'is not in the var compare_by, so it has no rates or indices'",
    has_census ~ ' and variable not in (select variables.variable from variables where is_compared)', 'warning'
) }}
union all
{{ repeated_rows('inactivity', ['analysis', 'level']) }}
union all
{{ problem_rows('inactivity', 'analysis', 'analysis', "'names no row of regressions'", 'not is_known') }}
union all
{{ problem_rows(
    'inactivity', 'analysis', 'analysis', "'has an exposure that is not on both the census and the death records'",
    has_census ~ ' and is_known and not is_on_both'
) }}
