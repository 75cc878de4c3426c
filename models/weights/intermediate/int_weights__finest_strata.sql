-- Actual and linked deaths in the finest strata, before any are merged. One row for each cohort, age band, sex,
-- ethnicity, deprivation group, rurality and cause.
--
-- The strata are those of Fawcett, Blakely and Atkinson 2002, section 3.2.1.
-- depends_on: {{ ref('build_info') }}
with deaths as (
    select * from {{ ref('stg_deaths') }}
),

cohorts as (
    select
        cohort,
        rule_set
    from {{ ref('stg_cohorts') }}
)

select
    deaths.cohort,
    cohorts.rule_set,
    cast(coalesce(
        settings.min_linked, case when cohorts.rule_set is null then 5 else 1 end
    ) as int) as min_linked,
    deaths.age_band,
    deaths.sex,
    deaths.ethnicity,
    deaths.deprivation_group as deprivation,
    {{ urban_or_rural('deaths.rurality') }} as rurality,
    deaths.cause,
    deaths.broad_cause,
    deaths.deprivation_position,
    cast(regexp_extract(deaths.age_band, '^[0-9]+', 0) as int) as age_position,
    {{ death_counts() }}
from deaths
left join cohorts on deaths.cohort = cohorts.cohort
cross join (select min_linked from {{ ref('stg_settings') }}) as settings
group by all
