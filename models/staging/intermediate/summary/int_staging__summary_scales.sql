-- The reference level and the direction of each variable, in the words of input_summary. One row for each input and
-- column of categories.
--
-- It follows the rules of variable_levels.
with levels as (
    select
        case listed.input when 'populations' then 'mortality_counts' else listed.input end as input,
        listed.column_name,
        listed.read_as as level,
        coalesce(sum(listed.people), 0) as people,
        min(listed.rank) as rank,
        bool_or(listed.is_ordered) as is_ordered
    from {{ ref('int_staging__summary_values') }} as listed
    where listed.is_category and listed.read_as not in ('all', 'missing')
    group by all
),

scales as (
    select
        input,
        column_name,
        first(level order by rank asc nulls last, people desc, level asc) as reference_level,
        count(rank) > 0 as is_ranked,
        arg_max(level, rank) filter (is_ordered) as last_level,
        count(*) filter (is_ordered) > 1 as is_ordered
    from levels
    group by all
)

select
    scales.input,
    scales.column_name,
    coalesce(variables.is_compared, false) as is_compared,
    scales.is_ordered,
    nullif(concat_ws(
        '; ',
        case
            when variables.is_compared
                then 'reference ' || reference_level || case when is_ranked then '' else ' (the largest)' end
            when variables.variable <> 'sex' then 'not in compare_by'
        end,
        case
            when scales.is_ordered
                then reference_level || case
                    when column_name = 'deprivation' then ' is the least deprived, ' || last_level || ' the most'
                    else ' is the best off, ' || last_level || ' the worst'
                end
            when variables.is_compared then 'no order'
        end
    ), '') as note
from scales
left join {{ ref('int_staging__variables') }} as variables
    on scales.column_name = variables.variable and replace(scales.input, 'mortality_', '') = variables.design
