-- Checks that the age bands of each table follow one another, with no gap or overlap. One row for each problem found.
{%- set has_populations = not has_column(plan(), 'mortality_counts', 'person_years') %}

with bands as (
    select * from {{ ref('int_staging__band_ends') }}
),

-- A gap in the counts is a cell that is absent, if the populations or another table of the period has that cell.
judged as (
    select
        bands.*,
        bands.is_repeated or bands.next_age = bands.age as is_duplicate,
        case
            when bands.age_label = '1' and bands.next_age = 1 then '. If 1 means under 1, make it 0 in the var recode' else ''
        end as advice,
        bands.input = 'mortality_counts' and bands.end_age < bands.next_age
        and (coalesce(others.end_age <= bands.next_age, false) or {{ has_populations }}) as is_absent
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

{{ select_error('age', 'is a duplicate in the table {table_name}{advice}', value='age_label') }}
from judged
where is_duplicate

union all

{{ select_error(
    'age', "{if(end_age > next_age, 'overlaps the next age', 'is followed by a gap')} in the table {table_name}",
    value='age_label'
) }}
from judged
where end_age <> next_age and not is_absent and is_duplicate is not true

union all

{{ select_error(
    'age', 'is followed by a gap in the table {table_name}. If it is one wide band, write the ages as ranges', value='age_label'
) }}
from judged
where is_too_wide and end_age = next_age

union all

{{ select_error('age', 'is the last age of the table {table_name}, so must be open, as 85+ is', value='age_label') }}
from judged
where next_age is null and age_to > age and input in ('annual_counts', 'populations')

union all

{{ select_warning(
    'age', 'is too small to be an open band, so its tables stop there. If it is open, write it with a +', value='age_label'
) }}
from judged
where is_taken_as_closed and input = 'mortality_counts'

union all

{{ select_error('ax', 'is longer than its age band, in the table {table_name}', value='ax') }}
from with_ax
where ax > width
