-- The group and quintile of each level of deprivation, on the user's own scale. One row for each level, and one for
-- missing.
--
-- The shipped lookup has deciles that rise with deprivation, so it is fitted to the vars deprivation_levels and
-- most_deprived. `step` counts from the least deprived level. scale_position tells pooling which groups are neighbours.
with listed as (
    select
        groups.deprivation_group,
        groups.deprivation_quintile,
        groups.file = 'seeds/deprivation_groups.csv' as is_shipped,
        cast(groups.deprivation as int) as listed_level,
        settings.deprivation_levels as levels,
        settings.most_deprived = 'lowest' as is_reversed
    from {{ ref('stg_deprivation_groups') }} as groups
    cross join {{ ref('stg_settings') }} as settings
),

stepped as (
    select
        *,
        case
            when is_shipped then cast(listed_level * levels / 10 as int)
            when is_reversed then levels + 1 - listed_level
            else listed_level
        end as step
    from listed
    where not is_shipped or listed_level * levels % 10 = 0
),

coded as (
    select
        *,
        case when is_reversed then levels + 1 - step else step end as level,
        count(*) over (partition by deprivation_group) as members
    from stepped
)

select
    cast(level as string) as deprivation,
    case
        when not is_shipped or (levels = 10 and not is_reversed) then deprivation_group
        when members = 1 then cast(level as string)
        else min(level) over same_group || '-' || max(level) over same_group
    end as deprivation_group,
    case
        when is_shipped and is_reversed then cast(6 - cast(deprivation_quintile as int) as string) else deprivation_quintile
    end as deprivation_quintile,
    avg(step) over same_group as scale_position,
    coded.deprivation_group as listed_group
from coded
window same_group as (partition by coded.deprivation_group)

union all

-- The report pools missing deprivation with the most deprived.
select
    'missing' as deprivation,
    'missing' as deprivation_group,
    'missing' as deprivation_quintile,
    11 as scale_position,
    'missing' as listed_group
