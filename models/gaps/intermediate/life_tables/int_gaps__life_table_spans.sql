-- The ages over which each partial life expectancy is measured. One row for each variable in a cohort, weighting and
-- sex, and each age range that its life tables cover completely.
--
-- The age range all is the whole table.
--
-- The release runs this file again, on facts that don't depend on who died.
with bands as (
    select distinct
        variable_number,
        age,
        end_age
    from {{ ref('int_gaps__life_table_bands') }}
),

ranges as (
    select unnest(list_prepend('all', age_ranges)) as age_range from {{ ref('settings') }}
)

select
    bands.variable_number,
    ranges.age_range,
    min(bands.age) as age,
    max(bands.end_age) as end_age
from bands
inner join ranges on {{ is_in_range('bands.age', 'ranges.age_range') }}
group by all
having
    ranges.age_range = 'all'
    or (
        min(bands.age) = {{ first_age_of('ranges.age_range') }}
        and max(bands.end_age) = least({{ last_age_of('ranges.age_range') }} + 1, 999)
    )
