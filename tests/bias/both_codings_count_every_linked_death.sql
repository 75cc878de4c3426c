{%- set on_both = plan().variables.on_both -%}

with expected as (
    select
        cohort,
        variables.variable,
        sum(unweighted) as deaths
    from {{ ref('death_cells') }}
    {{ each_variable(on_both) }}
    group by all
),

counted as (
    select
        cohort,
        variable,
        sum(census_deaths) as census_deaths,
        sum(death_record_deaths) as death_record_deaths
    from {{ ref('census_mortality_ratios') }}
    group by all
)

select *
from expected
full outer join counted using (cohort, variable)
where {{ differs('census_deaths', 'deaths') }} or {{ differs('death_record_deaths', 'deaths') }}
