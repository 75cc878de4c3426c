-- All eligible deaths, linked or not, by the death record's own coding.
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
inner join {{ ref('profiles') }} as profiles on {{ is_record_profile(plan(), 'profiles', 'deaths') }}
where deaths.follow_up_years is not null
group by all
