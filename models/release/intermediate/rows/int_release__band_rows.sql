-- The cells of the groups' life tables that may be released. One row for each group, cause and age band.
--
-- A census has only the cells of the var weighting, and of the weighting that the schema bi shows. The open band of
-- counts would show that each level had a death in it, so it starts where each level has ten deaths, as the open band
-- of people does.
with cells as (
    select
        cells.*,
        tables.design,
        tables.level,
        tables.earliest_open_age,
        sum(cells.linked_deaths) over (partition by cells.group_id, cells.cause_number order by cells.age desc) as from_age
    from {{ ref('int_gaps__life_table_cells') }} as cells
    inner join {{ of_shown_weightings(ref('int_gaps__life_table_limits')) }} as tables on cells.group_id = tables.group_id
),

tops as (
    select
        variable_number,
        max(age) as open_age
    from (
        select
            variable_number,
            age
        from cells
        where design = 'counts' and earliest_open_age is not null and cause_number = 0 and level <> 'missing'
        group by all
        having min(from_age) >= 10 or age <= min(earliest_open_age)
    ) as could_be_open
    group by variable_number
)

select
    variable_number,
    group_id,
    reference_group_id,
    cause_number,
    least(cells.age, tops.open_age) as age,
    max(end_age) as end_age,
    {{ whole_sum('deaths') }} as deaths,
    {{ whole_sum('person_years') }} as person_years,
    sum(unweighted_deaths) as unweighted_deaths,
    sum(own) as own,
    sum(own_with_all) as own_with_all,
    cast(sum(linked_key) as bigint) as linked_key,
    min(likely_weight) as likely_weight,
    -- The ax of summed counts is weighted by their deaths.
    round(min(ax) / (max(end_age) - min(cells.age)), 2) * (max(end_age) - min(cells.age)) as ax
from cells
left join tops using (variable_number)
group by variable_number, group_id, reference_group_id, cause_number, least(cells.age, tops.open_age)
