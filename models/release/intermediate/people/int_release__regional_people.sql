-- The people of the regional model, and how far one death could move a direct rate. One row for each cohort, region,
-- variable and level.
--
-- size and deaths_to_outweigh mean what they do in int_release__people_by_age and int_release__influences. A direct rate
-- weights each cell by the time of all regions together, and the person who dies is taken to live half of their time.
with by_age as (
    select
        people.*,
        unnest(range(people.first_age, people.last_age + 1)) as age
    from {{ ref('people_cells') }} as people
    semi join {{ ref('int_smoothing__regional_profiles') }} using (cohort, profile)
    where people.exit_age > people.start_age
),

cells as (
    select
        cohort,
        profiles.region,
        by_age.sex,
        ages.first_age,
        profiles.ethnicity,
        profiles.income,
        sum(people * (least(exit_age, age + 1) - greatest(start_age, age)) / (exit_age - start_age)) as size
    from by_age
    inner join {{ ref('int_smoothing__regional_profiles') }} as profiles using (cohort, profile)
    inner join {{ ref('int_smoothing__regional_ages') }} as ages using (age)
    where profiles.left_out is null
    group by all
    having size > 0
),

weighed as (
    select
        cohort,
        variable,
        level,
        size,
        unnest([region, 'all']) as region,
        unnest([size, sum(size) over (partition by cohort, variable, sex, first_age, ethnicity, income)]) as own_size,
        sum(size) over (
            partition by
                cohort, variable, sex, first_age, if(variable = 'ethnicity', '', ethnicity), if(variable = 'income', '', income)
        ) / sum(size) over (partition by cohort, variable) as share
    from (
        select
            *,
            unnest(['all', 'ethnicity', 'income']) as variable,
            unnest(['all', ethnicity, income]) as level
        from cells
    ) as listed
)

select
    cohort,
    region,
    variable,
    level,
    sum(size) as size,
    sum(size) * max(share / greatest(own_size - 0.5, own_size / 2)) as deaths_to_outweigh
from weighed
where variable = 'all' or level <> 'all'
group by all
