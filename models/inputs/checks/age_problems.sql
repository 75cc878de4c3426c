-- Tables by age whose bands don't follow each other. Each problem names its table.
with bands as (
    select * from {{ ref('input_bands') }}
),

-- A gap in the counts is a cell that is absent, if the populations or another table of the period has that cell.
judged as (
    select
        bands.*,
        bands.input = 'mortality_counts' and bands.end_age < bands.next_age
        and (coalesce(others.end_age <= bands.next_age, false) or {{ not has_column(plan(), 'mortality_counts', 'person_years') }}) as is_absent
    from bands
    left join (
        select
            period,
            age,
            min(end_age) as end_age
        from bands
        where input = 'mortality_counts'
        group by period, age
    ) as others
        on bands.input = 'mortality_counts' and bands.period = others.period and bands.end_age = others.age
),

with_ax as (
    select
        given.file,
        given.file_row,
        given.ax,
        given.table_name,
        bands.end_age - bands.age as width
    from ({{ rows_of_inputs(
        ['mortality_counts', 'official_life_tables'], ['file', 'file_row', 'table_name', 'age', 'ax']
    ) }}) as given
    inner join bands on given.input = bands.input and given.table_name = bands.table_name and given.age = bands.age
    where bands.next_age is not null
)

select
    'error' as severity,
    file,
    file_row,
    'age' as column_name,
    age_label as value,
    case
        when is_repeated or next_age = age then 'is a duplicate'
        when end_age > next_age then 'overlaps the next age'
        else 'is followed by a gap'
    end || ' in the table ' || table_name
    || case when age_label = '1' and next_age = 1 then '. If 1 means under 1, make it 0 in the var recode' else '' end as problem
from judged
where is_repeated or next_age = age or (end_age <> next_age and not is_absent)

union all

select
    'error' as severity,
    file,
    file_row,
    'age' as column_name,
    age_label as value,
    'is followed by a gap in the table ' || table_name || '. If it is one wide band, write the ages as ranges' as problem
from judged
where is_too_wide and end_age = next_age

union all

select
    'error' as severity,
    file,
    file_row,
    'age' as column_name,
    age_label as value,
    'is the last age of the table ' || table_name || ', so must be open, as 85+ is' as problem
from judged
where next_age is null and age_to > age and input in ('annual_counts', 'populations')

union all

select
    'warning' as severity,
    file,
    file_row,
    'age' as column_name,
    age_label as value,
    'is too small to be an open band, so its tables stop there. If it is open, write it with a +' as problem
from judged
where is_taken_as_closed and input = 'mortality_counts'

union all

select
    'error' as severity,
    file,
    file_row,
    'ax' as column_name,
    cast(ax as string) as value,
    'is longer than its age band, in the table ' || table_name as problem
from with_ax
where ax > width
