-- Where each age band ends, in every input that is a table by age. One row for each input, table and age band.
--
-- end_age is the age before which the band ends, and is 999 for an open band. A bare number is a lower bound, unless
-- its table writes other ages as ranges.
{%- set inputs = [
    'mortality_counts', 'populations', 'annual_counts', 'official_life_tables', 'subpopulation_ratios', 'standard_populations'
] %}
{%- set columns = [
    'file', 'file_row', 'table_name', 'period', 'age', 'age_to', 'age_label', 'cause', 'icd_version', 'deaths', 'person_years'
] %}

with ages as (
    select
        input,
        table_name,
        age,
        age_to,
        min(period) as period,
        min(file) as file,
        max(file_row) as file_row,
        min(age_label) as age_label,
        count(*) > count(distinct concat_ws(' ', 'cause', cause, icd_version)) as is_repeated,
        sum(deaths) as deaths,
        max(person_years) as person_years
    from ({{ rows_of_inputs(inputs, columns) }}) as given
    where age is not null
    group by input, table_name, age, age_to
),

bands as (
    select
        *,
        lead(age) over by_age as next_age,
        (lead(age) over by_age) - age as width,
        age - lag(age) over by_age as width_before,
        (lead(age, 2) over by_age) - lead(age) over by_age as width_after,
        lag(deaths) over by_age as deaths_before,
        lag(person_years) over by_age as years_before,
        count(*) over (partition by input, table_name) as bands,
        bool_or(coalesce(age_to > age, false)) over (partition by input, table_name) as has_ranges
    from ages
    window by_age as (partition by input, table_name order by age, age_to)
),

-- The next age at which any table of the same period starts a band.
starts as (
    select
        period,
        age,
        lead(age) over (partition by period order by age) as next_start
    from (
        select distinct
            period,
            age
        from ages
        where input = 'mortality_counts'
    ) as listed
),

-- Among lower bounds, a missing row shows only as a band that is wider than its neighbours. Deaths that
-- have no person-years beside them may lack any row, so their bounds are those of all their period's tables.
ended as (
    select
        bands.*,
        starts.next_start,
        not has_ranges and age_to is not null and coalesce(width > 1 and (
            width_after = 1
            or (width > width_before and width_before = width_after and width % nullif(width_before, 0) = 0)
            or (width_before = 1 and bands.age > 1 and width < 5)
        ), false) as is_too_wide,
        not has_ranges and bands.input = 'mortality_counts' and {{ not has_column(plan(), 'mortality_counts', 'person_years') }}
            as shares_bounds
    from bands
    left join starts on bands.input = 'mortality_counts' and bands.period = starts.period and bands.age = starts.age
),

bounded as (
    select
        *,
        case
            when age_to is null or (age_to > age and age_to >= 110 and next_age is null) then 999
            when age_to > age or (has_ranges and next_age is not null) then age_to + 1
            when shares_bounds or is_too_wide then coalesce(next_start, next_age)
            else next_age
        end as end_age
    from ended
),

-- A bare last age is open, unless it is too small beside the band before it to hold everyone older.
tops as (
    select
        input,
        period,
        age,
        min(width_before) as width,
        min(width_before) = 1 and age % 5 = 4 and age < 95 as ends_a_group,
        sum(deaths) < 1.75 * sum(deaths_before) as has_few_deaths,
        sum(person_years) < 1.2 * sum(years_before) as has_few_people,
        coalesce(age + sum(person_years) / nullif(sum(deaths), 0) <= 100, false) as is_plausible
    from bounded
    where end_age is null and bands >= 8 and input in ('mortality_counts', 'count_populations')
    group by input, period, age
),

closed as (
    select
        tops.period,
        tops.age,
        min(tops.width) as width,
        bool_or(tops.input = 'mortality_counts') as closes_deaths
    from tops
    left join starts on tops.period = starts.period and tops.age = starts.age
    where
        (ends_a_group or (tops.age < 80 and not is_plausible))
        and case when tops.input = 'mortality_counts' then has_few_deaths else has_few_people and next_start is not null end
    group by tops.period, tops.age
)

select
    bounded.input,
    bounded.table_name,
    bounded.period,
    bounded.file,
    bounded.file_row,
    bounded.age,
    bounded.age_to,
    bounded.age_label,
    bounded.is_repeated,
    bounded.is_too_wide,
    bounded.next_age,
    coalesce(bounded.end_age, bounded.age + closed.width, 999) as end_age,
    bounded.end_age is null and closed.age is not null as is_taken_as_closed,
    bounded.deaths,
    bounded.person_years
from bounded
left join closed
    on
        bounded.period = closed.period and bounded.age = closed.age
        and (bounded.input = 'count_populations' or (bounded.input = 'mortality_counts' and closed.closes_deaths))
