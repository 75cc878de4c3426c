with variables as (
    select distinct variable from {{ ref('profile_levels') }}
    where coding = 'death_record' and variable <> 'all'
),

expected as (
    select
        deaths.cohort,
        variables.variable,
        sum(deaths.deaths) as deaths
    from {{ ref('death_cells') }} as deaths
    cross join variables
    where deaths.weighting = 'unweighted' and deaths.tabulation = 0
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
