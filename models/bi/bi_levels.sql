-- The label and the place of each level that the schema bi shows. One row for each variable and level.
--
-- Levels that have ranks come first, from the most advantaged. The others follow in the order of their codes, with
-- numbers in their own order, and missing comes last. The release runs this file again, on the released levels.
with shown as (
    select
        variable,
        level
    from {{ ref('gap_verdicts') }}
    semi join {{ ref('int_bi__ages') }} using (cohort, weighting, variable)
    union
    select
        variable,
        level
    from {{ ref('linkage_rates') }}
    union
    select
        tables.breakdown,
        tables.level
    from {{ ref('subpopulation_life_tables') }} as tables
    semi join {{ ref('int_bi__life_methods') }} as methods
        on tables.breakdown = methods.variable and tables.period = methods.cohort and methods.method = 'subpopulation'
)

select
    variable,
    level,
    variable_label,
    level_label,
    cast(row_number() over (
        partition by variable
        order by
            level = 'missing', rank nulls last,
            regexp_replace(regexp_replace(level, '([0-9]+)', '000000000\1', 'g'), '0*([0-9]{9})', '\1', 'g'), level
    ) as int) as sort_order,
    is_ordered
from {{ ref('int_bi__labels') }}
semi join shown using (variable, level)
where level <> 'all' or variable = 'all'
order by variable, sort_order
