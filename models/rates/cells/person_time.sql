-- Weighted person-years by attained age, in the cross-tabulations of survivor_cells. Those of the
-- survivors are apart from those of the dead, since only theirs can be negative.
{%- set plan = plan() %}
{%- set columns = cell_columns(plan) %}

with survivors as (
    select
        survivors.*,
        cohorts.follow_up_years as years_followed
    from {{ ref('survivor_cells') }} as survivors
    inner join {{ ref('input_cohorts') }} as cohorts on survivors.cohort = cohorts.cohort
    where survivors.is_followed
),

deaths as (
    select * from {{ ref('death_cells') }}
    where is_followed
)

{%- for cell_set in plan.variables.cell_sets or [{'serves': []}] %}
{%- set served = cell_columns(plan, cell_set) %}
{%- set carried = (['cohort', 'age', 'years_followed'] + served + weightings()) | join(', ') %}
{{ 'union all' if not loop.first }}
select
    {{ loop.index0 }} as cell_set,
    cohort,
    died,
    cast(age + birthdays as int) as age,
    {%- for id in columns %}
    {{ id if id in served else 'cast(null as string) as ' ~ id }},
    {%- endfor %}
    {%- for weighting in weightings() %}
    sum({{ weighting }} * {{ years_in_slice('years_followed') }}) as {{ weighting }}{{ ',' if not loop.last }}
    {%- endfor %}
from (
    select *, {{ each_number('cast(floor(years_followed + 0.5) as int)') }} as birthdays
    from (
        select {{ carried }}, false as died from survivors where cell_set = {{ loop.index0 }}
        union all
        select {{ carried }}, true as died from deaths
    ) as people
) as slices
group by cohort, died, age + birthdays, {{ served | join(', ') }}
{%- endfor %}
