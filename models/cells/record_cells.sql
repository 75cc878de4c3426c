-- All deaths of a linked census, linked or not, as the death record describes them. One row for each cohort, profile on
-- the record, sex, age at the census, cause and whole year since the census.
select
    deaths.cohort,
    profiles.profile as record_profile,
    deaths.sex,
    deaths.age_from,
    deaths.age_to,
    deaths.age_group,
    deaths.age_band,
    deaths.cause,
    floor(deaths.years_to_death) as whole_years,
    {{ death_counts() }}
from {{ ref('stg_deaths') }} as deaths
inner join {{ ref('int_cells__census_profiles') }} as profiles on {{ is_record_profile(plan(), 'profiles', 'deaths') }}
where deaths.follow_up_years is not null
group by all
