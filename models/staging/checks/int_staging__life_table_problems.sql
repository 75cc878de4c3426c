-- Checks that official life tables and supplied ratios can make a life table. One row for each problem found.
with official as (
    select
        *,
        lead(age) over (partition by period, sex, population_group order by age) - age as width
    from {{ ref('stg_official_life_tables') }}
),

ratios as (
    select
        ratios.*,
        concat_ws(', ', ratios.period, ratios.sex, ratios.breakdown) as split_name,
        sum(ratios.share) over (partition by ratios.period, ratios.sex, ratios.breakdown, ratios.age) as total_share,
        count(*) over (partition by ratios.period, ratios.sex, ratios.breakdown, ratios.age) as levels_at_age,
        official.period is not null as has_official_table
    from {{ ref('stg_subpopulation_ratios') }} as ratios
    left join (select distinct
        period,
        sex
    from official
    where population_group = 'all') as official
        on ratios.period = official.period and ratios.sex = official.sex
),

ratio_tables as (
    select
        *,
        max(levels_at_age) over (partition by split_name) as most_levels
    from ratios
)

{{ select_error('qx', 'is blank, and so is mx, in the table {table_name}', value="'age ' || age_label") }}
from official
where qx is null and mx is null

union all

{{ select_error('qx', 'is 1 before the last age of the table {table_name}', value="'age ' || age_label") }}
from official
where qx = 1 and width is not null

union all

{{ select_error(
    'share', 'does not sum to 1 over the levels, in the table {split_name}',
    value="'age ' || age_label || ': ' || round(total_share, 4)"
) }}
from ratios
where abs(total_share - 1) > 0.011

union all

{{ select_error('age', 'is not given for every level, in the table {split_name}', value='age_label') }}
from ratio_tables
where levels_at_age < most_levels

union all

{{ select_error('period', 'has no official life table for the whole population of that sex', value='split_name') }}
from ratios
where not has_official_table
