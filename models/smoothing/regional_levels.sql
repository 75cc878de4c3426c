-- The ethnic and income groups of the regional model in each chosen cohort, the reference first.
-- A cohort with no rows for a variable lacks it, and the model then does without.
{%- set settings = plan().settings %}

with levels as (
    select * from {{ ref('variable_levels') }}
    where level <> 'missing'
),

cohorts as (
    select cohort from levels
    where
        variable = 'region'
        {%- if settings.get('regional_cohorts') is not none %}
        and list_contains({{ tojson(settings.regional_cohorts) }}, cohort)
        {%- else %}
        and cohort = (select max(levels.cohort) from levels where levels.variable = 'region')
        {%- endif %}
    group by cohort
),

named as (
    select {{ level_key("'ethnicity'", 'listed.name') }} as level_key
    from unnest(cast([
        {%- for name in settings.regional_ethnicities or [] %}{{ sql_text(name) }}, {% endfor -%}
    ] as string[])) as listed (name)
),

judged as (
    select
        levels.*,
        count(*) filter (variable = 'ethnicity' and level in ('maori', 'other')) over (partition by cohort) = 2 as is_like_paper
    from levels
    semi join cohorts using (cohort)
)

select
    cohort,
    variable,
    level,
    row_number() over (partition by cohort, variable order by level <> reference_level, rank, level) as place
from judged
where
    case variable
        when 'region' then true
        when 'income' then is_ordered
        {%- if settings.regional_ethnicities %}
        when 'ethnicity' then lower(level) in (select named.level_key from named)
        {%- else %}
        when 'ethnicity' then level in ('maori', 'other') or not is_like_paper
        {%- endif %}
    end
