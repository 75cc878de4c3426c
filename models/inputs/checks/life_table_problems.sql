-- Tables by age that can't make a life table. Each problem names its table.
with ages as (
    select
        input,
        file,
        file_row,
        age,
        age_to,
        age_label,
        concat_ws(', ', period, year, sex, population_group, 'region ' || region, breakdown, level, standard) as table_name
    from {{ ref('input_rows') }}
    where age_label is not null and input <> 'age_bands'
),

-- A bare number is a lower bound, unless its table writes other ages as ranges.
bands as (
    select
        *,
        (lead(age) over by_age) - age as width,
        age - lag(age) over by_age as width_before,
        (lead(age, 2) over by_age) - lead(age) over by_age as width_after,
        bool_or(coalesce(age_to > age, false)) over (partition by input, table_name) as has_ranges
    from ages
    window by_age as (partition by input, table_name order by age, age_to)
),

official as (
    select
        *,
        concat_ws(', ', period, sex, population_group) as table_name,
        lead(age) over (partition by period, sex, population_group order by age) - age as width
    from {{ ref('input_rows') }}
    where input = 'official_life_tables'
),

counts as (
    select
        *,
        concat_ws(', ', period, sex, population_group, 'region ' || region) as table_name,
        lead(age) over (partition by period, sex, population_group, region order by age) - age as width
    from {{ ref('input_rows') }}
    where input = 'mortality_counts'
),

ratios as (
    select
        ratios.*,
        concat_ws(', ', ratios.period, ratios.sex, ratios.breakdown) as table_name,
        sum(ratios.share) over (partition by ratios.period, ratios.sex, ratios.breakdown, ratios.age) as total_share,
        count(*) over (partition by ratios.period, ratios.sex, ratios.breakdown, ratios.age) as levels_at_age,
        official.period is not null as has_official_table
    from {{ ref('input_rows') }} as ratios
    left join (select distinct
        period,
        sex
    from official
    where population_group = 'all') as official
        on ratios.period = official.period and ratios.sex = official.sex
    where ratios.input = 'subpopulation_ratios'
),

ratio_tables as (
    select
        *,
        max(levels_at_age) over (partition by table_name) as most_levels
    from ratios
)

select
    'error' as severity,
    file,
    file_row,
    'age' as column_name,
    age_label as value,
    case
        when width = 0 then 'is a duplicate'
        when age_to is null or age_to >= age + width then 'overlaps the next age'
        else 'is followed by a gap'
    end || ' in the table ' || table_name as problem
from bands
where width is not null and (width = 0 or age_to is null or (has_ranges and age_to <> age + width - 1))

union all

-- Among lower bounds, a missing row shows only as a band that is wider than its neighbours.
select
    'error' as severity,
    file,
    file_row,
    'age' as column_name,
    age_label as value,
    'is followed by a gap in the table ' || table_name || '. If it is one wide band, write the ages as ranges' as problem
from bands
where
    not has_ranges and age_to is not null and width > 1 and (
        width_after = 1
        or (width > width_before and width_before = width_after and width % width_before = 0)
        or (width_before = 1 and age > 1 and width < 5)
    )

union all

select
    'error' as severity,
    file,
    file_row,
    'age' as column_name,
    age_label as value,
    'is the last age of the table ' || table_name || ', so must be open, as 85+ is' as problem
from bands
where width is null and age_to > age and input in ('mortality_counts', 'annual_counts', 'populations')

union all

select
    'error' as severity,
    file,
    file_row,
    'qx' as column_name,
    'age ' || age_label as value,
    'is blank, and so is mx, in the table ' || table_name as problem
from official
where qx is null and mx is null

union all

select
    'error' as severity,
    file,
    file_row,
    'qx' as column_name,
    'age ' || age_label as value,
    'is 1 before the last age of the table ' || table_name as problem
from official
where qx = 1 and width is not null

union all

select
    'error' as severity,
    file,
    file_row,
    'ax' as column_name,
    cast(ax as string) as value,
    'is longer than its age band, in the table ' || table_name as problem
from official
where ax > width

union all

select
    'error' as severity,
    file,
    file_row,
    'ax' as column_name,
    cast(ax as string) as value,
    'is longer than its age band, in the table ' || table_name as problem
from counts
where ax > width

union all

select
    'error' as severity,
    file,
    file_row,
    'person_years' as column_name,
    'age ' || age_label as value,
    'is 0 where there are deaths, in the table ' || table_name as problem
from counts
where deaths > 0 and person_years = 0

union all

select
    'error' as severity,
    file,
    file_row,
    'share' as column_name,
    'age ' || age_label || ': ' || round(total_share, 4) as value,
    'does not sum to 1 over the levels, in the table ' || table_name as problem
from ratios
where abs(total_share - 1) > 0.011

union all

select
    'error' as severity,
    file,
    file_row,
    'age' as column_name,
    age_label as value,
    'is not given for every level, in the table ' || table_name as problem
from ratio_tables
where levels_at_age < most_levels

union all

select
    'error' as severity,
    file,
    file_row,
    'period' as column_name,
    table_name as value,
    'has no official life table for the whole population of that sex' as problem
from ratios
where not has_official_table
