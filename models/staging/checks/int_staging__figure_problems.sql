-- Finds tables by age whose figures seem to be in the wrong unit, or don't add up to their totals. One row for each
-- problem found.
with bands as (
    select
        *,
        {{ lowest_death_rate('age + least(end_age - age, 20) / 2') }} as lowest_rate
    from {{ ref('int_staging__band_ends') }}
),

-- From age 30, real populations have from about 2 to 50 times the lowest rates.
periods as (
    select
        period,
        min(case when input = 'mortality_counts' then file end) as file,
        sum(case when input = 'mortality_counts' then deaths end) as deaths,
        sum(person_years * lowest_rate) as fewest_deaths
    from bands
    where input in ('mortality_counts', 'count_populations') and age between 30 and 79
    group by period
),

judged_periods as (
    select
        *,
        case
            when deaths > fewest_deaths then 'is far too high for the person-years, which may be in thousands'
            else 'is far too low for the person-years. It may hold rates, or only some causes'
        end as doubt
    from periods
),

given as (
    select
        given.*,
        bands.end_age - bands.age as width,
        bands.next_age
    from ({{ rows_of_inputs(['mortality_counts', 'official_life_tables'], ['file', 'table_name', 'age', 'ax', 'mx']) }}) as given
    inner join bands on given.input = bands.input and given.table_name = bands.table_name and given.age = bands.age
),

fractions as (
    select
        min(file) as file,
        table_name
    from given
    where next_age is not null and width >= 4
    group by input, table_name
    having count(ax) >= 2 and max(ax) <= 1
),

scaled as (
    select
        min(file) as file,
        table_name
    from given
    where age < 80
    group by input, table_name
    having count(case when mx > 1 then 1 end) >= 2
),

counts as (
    select * from {{ ref('stg_mortality_counts') }}
),

parts as (
    select
        file,
        'age' as column_name,
        concat_ws(', ', table_name, cause) as table_name,
        age_label = 'all' as is_total,
        age_label as part,
        deaths
    from counts
    union all
    select
        file,
        'sex' as column_name,
        concat_ws(', ', {{ replace_all('table_name', ', (female|male|all), ', ', ') }}, cause) as table_name,
        sex = 'all' as is_total,
        sex as part,
        deaths
    from counts
    where age_label <> 'all'
),

-- Published counts may each be rounded.
totals as (
    select
        min(file) as file,
        column_name,
        table_name,
        sum(case when is_total then deaths end) as total,
        sum(case when not is_total then deaths end) as summed,
        count(*) as cells
    from parts
    group by column_name, table_name
    having count(deaths) = count(*) and count(distinct part) > 2
)

{{ select_warning(
    'deaths', '{doubt}. For another unit, see times in the var layouts',
    value="period || ': ' || round(deaths) || ' deaths at ages 30-79'", row=none
) }}
from judged_periods
where
    (deaths > 300 * fewest_deaths and deaths >= 25 and fewest_deaths > 0)
    or (deaths < 0.3 * fewest_deaths and fewest_deaths >= 50 and {{ not has_column(plan(), 'mortality_counts', 'cause') }})

union all

{{ select_warning(
    'ax', 'is read in years, but is at most 1 in every wide band. If it is a fraction of the band, multiply it by the width',
    value='table_name', row=none
) }}
from fractions

union all

{{ select_warning(
    'mx', 'is above 1 before age 80, so it may be per 1,000 and not per person-year. See times in the var layouts',
    value='table_name', row=none
) }}
from scaled

union all

{{ select_warning(
    '{column_name}', 'has a total of deaths that is not the sum of its parts. Some may be absent, or of unknown {column_name}',
    value="table_name || ': ' || round(total) || ' against ' || round(summed)", row=none
) }}
from totals
where abs(total - summed) > 0.01 * total + 4 * sqrt(cells)
