-- Finds ordered variables that may run the wrong way, or that have no order. One row for each problem found.
{%- set plan = plan() %}

with ranks as (
    select * from {{ ref('int_staging__level_ranks') }}
),

levels as (
    select
        *,
        try_cast(label as int) as step,
        max(try_cast(label as int)) over (partition by input, column_name) as top
    from {{ ref('int_staging__values') }}
    where is_coded and kind in ('label', 'choice') and label not in ('missing', 'all')
),

direction as (
    select
        min(file) as file,
        min(case when level = '1' then rank end) > min(case when level = '2' then rank end) as is_reversed
    from ranks
    where variable = 'deprivation'
),

-- Whether the words beside an end of the scale make 1 the most deprived.
ends as (
    select
        file,
        text,
        case
            when {{ matches('lower(text)', plan.words.most_deprived) }} then step = 1
            when {{ matches('lower(text)', plan.words.least_deprived) }} then step > 1
        end as says_reversed
    from levels
    where column_name = 'deprivation' and code is null and (step = 1 or (step = top and step >= 5))
),

quintiles as (
    select min(file) as file from levels
    where column_name = 'deprivation' and {{ plan.settings.deprivation_levels == 10 }}
    having max(step) = 5 and count(distinct step) = 5
),

unranked as (
    select
        min(levels.file) as file,
        levels.column_name,
        min(levels.label) as example
    from levels
    left join ranks on levels.column_name = ranks.variable and lower(levels.label) = ranks.level_key
    left join (
        select distinct variable from ranks
        where ordered
    ) as usual on levels.column_name = usual.variable
    where
        levels.input in ('census', 'follow_up', 'mortality_counts') and levels.column_name in (
            select variables.variable from {{ ref('int_staging__variables') }} as variables
            where variables.is_compared
        )
    group by levels.input, levels.column_name
    having
        count(ranks.rank) = 0 and count(distinct levels.label) > 1 and (
            count(usual.variable) > 0 or (
                count(levels.step) = count(*) and count(distinct levels.step) > 2
                and levels.column_name not in ('region', 'population_group', 'ethnicity')
            )
        )
)

{{ select_error(
    'deprivation',
    "has a label that runs against the ranks. Set the var most_deprived to {if(says_reversed, 'lowest', 'highest')}",
    value='ends.text', file='ends.file', row=none
) }}
from ends
cross join direction
where says_reversed <> is_reversed

union all

{{ select_warning(
    'rank', 'makes 1 the most deprived. Set the var most_deprived to lowest, so that its groups follow', row=none
) }}
from direction
where is_reversed and {{ plan.settings.most_deprived != 'lowest' }}

union all

{{ select_error('rank', 'makes 1 the least deprived, against the var most_deprived', row=none) }}
from direction
where not is_reversed and {{ plan.settings.most_deprived == 'lowest' }}

union all

{{ select_warning(
    'deprivation',
    'has only the levels 1 to 5, which are read as deciles. If they are quintiles, set the var deprivation_levels to 5',
    row=none
) }}
from quintiles

union all

{{ select_warning(
    '{column_name}',
    'has no order, so it has no slope or relative index. To give it one, list its levels in levels.csv, with the columns '
    ~ 'variable, level, rank (1 for the best off) and ordered (yes)',
    value='example', row=none
) }}
from unranked
