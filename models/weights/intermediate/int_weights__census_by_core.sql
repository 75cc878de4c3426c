-- The people of the census, and how many of them have no linked death. One row for each core, which is a combination of
-- cohort, sex, age, ethnicity, deprivation and rurality.
--
-- survivor_cell is the cell in which those people's weight is set (Fawcett, Blakely and Atkinson 2002, section 3.3).
-- depends_on: {{ ref('build_info') }}
with cohorts as (
    select
        cohort,
        follow_up_years,
        max_age,
        rule_set
    from {{ ref('stg_cohorts') }}
),

counted as (
    select
        census.core,
        cast(sum(census.n) as bigint) as people,
        sum(census.n * least(cohorts.follow_up_years, census.years_to_exit)) as years_open
    from {{ ref('stg_census') }} as census
    inner join cohorts on census.cohort = cohorts.cohort
    group by census.core
),

linked as (
    select
        census.core,
        cast(sum(census.n) as bigint) as people,
        sum(census.n * least(cohorts.follow_up_years, census.years_to_exit)) as years_open
    from {{ ref('int_staging__linked_people') }} as census
    inner join cohorts on census.cohort = cohorts.cohort
    group by census.core
),

options as (
    select
        prefix,
        {{ each_part('without_rurality', ';') }} as part
    from {{ ref('stg_rule_set_options') }}
),

without_rurality as (
    select distinct
        cohorts.cohort,
        listed.level_key
    from (select
        prefix,
        {{ level_key("'ethnicity'", 'trim(options.part)') }} as level_key
    from options) as listed
    inner join cohorts on instr(cohorts.rule_set, listed.prefix) = 1
),

described as (
    select
        cores.core,
        cores.cohort,
        cores.age,
        counted.people,
        counted.years_open,
        counted.years_open - coalesce(linked.years_open, 0) as survivors_years,
        counted.people - coalesce(linked.people, 0) as survivors,
        cores.age <= coalesce(cohorts.max_age, 999) as is_followed,
        ages.age_group,
        cores.sex,
        cores.ethnicity,
        deprivation.deprivation_group,
        deprivation.scale_position as deprivation_position,
        case when without_rurality.cohort is null then {{ urban_or_rural('cores.rurality') }} else 'all' end as rurality
    from {{ ref('int_staging__census_cores') }} as cores
    inner join counted on cores.core = counted.core
    inner join cohorts on cores.cohort = cohorts.cohort
    inner join {{ ref('int_staging__single_ages') }} as ages on cores.age = ages.age
    inner join {{ ref('int_staging__deprivation_scale') }} as deprivation on cores.deprivation = deprivation.deprivation
    left join linked on cores.core = linked.core
    left join without_rurality on cores.cohort = without_rurality.cohort and lower(cores.ethnicity) = without_rurality.level_key
)

select
    *,
    cast(dense_rank() over (
        order by cohort, is_followed, least(floor(age / 5), 20), sex, ethnicity, deprivation_group, rurality
    ) as int) as survivor_cell
from described
