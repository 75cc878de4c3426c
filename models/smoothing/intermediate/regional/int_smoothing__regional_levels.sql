-- The regions, ethnic groups and income groups of the regional model, with the reference first. One row for each chosen
-- cohort, variable and level.
--
-- Where a cohort has no rows for a variable, the model does without that variable.
with settings as (
    select
        regional_cohorts,
        regional_ethnicities
    from {{ ref('settings') }}
),

levels as (
    select * from {{ ref('variable_levels') }}
    where design = 'census' and level <> 'missing'
),

cohorts as (
    select distinct levels.cohort
    from levels
    cross join settings
    where levels.variable = 'region'
    qualify list_contains(coalesce(settings.regional_cohorts, [max(levels.cohort) over ()]), levels.cohort)
),

-- The var names the groups. Failing that the lookup does, in a cohort that has all of its groups.
listed as (
    select unnest(regional_ethnicities) as ethnicity from settings
    union all
    select ethnicity from {{ ref('stg_regional_groups') }}
    cross join settings
    where settings.regional_ethnicities is null
),

named as (
    select distinct {{ level_key("'ethnicity'", 'listed.ethnicity') }} as level_key from listed
),

judged as (
    select
        levels.*,
        named.level_key is not null as is_named,
        settings.regional_ethnicities is not null
        or count(named.level_key) over (partition by levels.cohort) = (select nullif(count(*), 0) from named) as takes_named
    from levels
    inner join cohorts on levels.cohort = cohorts.cohort
    cross join settings
    left join named on levels.variable = 'ethnicity' and lower(levels.level) = named.level_key
)

select
    cohort,
    variable,
    level,
    row_number() over (partition by cohort, variable order by level <> reference_level, rank, level) as sort_order
from judged
where
    case variable
        when 'region' then true
        when 'income' then is_ordered
        when 'ethnicity' then is_named or not coalesce(takes_named, false)
    end
