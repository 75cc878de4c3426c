-- The rank of each level. One row for each variable and ranked level.
--
-- The user's ranks for a variable replace all of its shipped ranks.
with own as (
    select * from {{ ref('stg_levels') }}
),

groups as (
    select distinct
        listed_group,
        deprivation_group
    from {{ ref('int_staging__deprivation_scale') }}
),

scales as (
    select
        levels.*,
        case levels.variable when 'deprivation' then settings.deprivation_levels when 'deprivation_quintile' then 5 end as top,
        try_cast(levels.level as int) as step,
        settings.most_deprived = 'lowest' as is_reversed
    from {{ ref('stg_default_levels') }} as levels
    cross join {{ ref('stg_settings') }} as settings
),

-- Those of deprivation follow the vars deprivation_levels and most_deprived.
shipped as (
    select
        scales.file,
        scales.file_row,
        scales.variable,
        coalesce(
            groups.deprivation_group, case when is_reversed then cast(top + 1 - step as string) end, scales.level
        ) as level,
        scales.rank,
        scales.ordered
    from scales
    left join groups on scales.variable = 'deprivation_group' and scales.level = groups.listed_group
    where not coalesce(step > top and step <= 10, false)
),

listed as (
    select
        own.file,
        own.file_row,
        own.variable,
        own.level,
        own.rank,
        coalesce(own.ordered, own.variable in (
            select shipped.variable from shipped
            where shipped.ordered
        )) as ordered,
        true as is_own
    from own
    union all
    select
        shipped.file,
        shipped.file_row,
        shipped.variable,
        shipped.level,
        shipped.rank,
        coalesce(shipped.ordered, false) as ordered,
        false as is_own
    from shipped
    where not exists (
        select 1 from own
        where own.variable = shipped.variable
    )
)

select
    listed.*,
    {{ level_key('listed.variable', 'listed.level') }} as level_key
from listed
