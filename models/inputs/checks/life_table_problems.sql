-- Tables by age that can't make a life table. Each problem names its table.
with bands as (
    select * from {{ ref('age_table_bands') }}
),

official as (
    select
        *,
        concat_ws(', ', period, sex, population_group) as table_name,
        lead(age) over (partition by period, sex, population_group order by age) - age as width
    from {{ ref('input_official_life_tables') }}
),

counts as (
    select
        *,
        concat_ws(', ', period, sex, population_group, 'region ' || region) as table_name,
        lead(age) over (partition by period, sex, population_group, region order by age) - age as width
    from {{ ref('input_mortality_counts') }}
),

ratios as (
    select
        ratios.*,
        concat_ws(', ', ratios.period, ratios.sex, ratios.breakdown) as table_name,
        sum(ratios.share) over (partition by ratios.period, ratios.sex, ratios.breakdown, ratios.age) as total_share,
        count(*) over (partition by ratios.period, ratios.sex, ratios.breakdown, ratios.age) as levels_at_age,
        official.period is not null as has_official_table
    from {{ ref('input_subpopulation_ratios') }} as ratios
    left join (select distinct period, sex from official where population_group = 'all') as official
        on ratios.period = official.period and ratios.sex = official.sex
),

ratio_tables as (
    select
        *,
        max(levels_at_age) over (partition by table_name) as levels
    from ratios
)

{{ problem_rows(
    'bands', 'age', 'age_label',
    "case
        when width = 0 then 'is a duplicate'
        when age_to is null or age_to >= age + width then 'overlaps the next age'
        else 'is followed by a gap'
    end || ' in the table ' || table_name",
    'width is not null and (width = 0 or age_to is null or (has_ranges and age_to <> age + width - 1))'
) }}
union all
-- Among lower bounds, a missing row shows only as a band that is wider than its neighbours.
{{ problem_rows(
    'bands', 'age', 'age_label',
    "'is followed by a gap in the table ' || table_name || '. If it is one wide band, write the ages as ranges'",
    'not has_ranges and age_to is not null and width > 1 and (
        width_after = 1
        or (width > width_before and width_before = width_after and width % width_before = 0)
        or (width_before = 1 and age > 1 and width < 5)
    )'
) }}
union all
{{ problem_rows(
    'bands', 'age', 'age_label', "'is the last age of the table ' || table_name || ', so must be open, as 85+ is'",
    "width is null and age_to > age and input in ('mortality_counts', 'annual_counts', 'populations')"
) }}
union all
{{ problem_rows(
    'official', 'qx', "'age ' || age_label", "'is blank, and so is mx, in the table ' || table_name",
    'qx is null and mx is null'
) }}
union all
{{ problem_rows(
    'official', 'qx', "'age ' || age_label", "'is 1 before the last age of the table ' || table_name",
    'qx = 1 and width is not null'
) }}
{%- for rows in ['official', 'counts'] %}
union all
{{ problem_rows(rows, 'ax', 'ax', "'is longer than its age band, in the table ' || table_name", 'ax > width') }}
{%- endfor %}
union all
{{ problem_rows(
    'counts', 'person_years', "'age ' || age_label", "'is 0 where there are deaths, in the table ' || table_name",
    'deaths > 0 and person_years = 0'
) }}
union all
{{ problem_rows(
    'ratios', 'share', "'age ' || age_label || ': ' || round(total_share, 4)",
    "'does not sum to 1 over the levels, in the table ' || table_name", 'abs(total_share - 1) > 0.011'
) }}
union all
{{ problem_rows(
    'ratio_tables', 'age', 'age_label', "'is not given for every level, in the table ' || table_name",
    'levels_at_age < levels'
) }}
union all
{{ problem_rows(
    'ratios', 'period', 'table_name', "'has no official life table for the whole population of that sex'",
    'not has_official_table'
) }}
