-- The census coverage that applies to each kind of person. One row for each cohort, sex, age and ethnicity in the
-- census.
--
-- Of the rows of census_coverage that match, the one that names the most of those columns applies. Bare ages are lower
-- bounds, unless they run year by year.
with given as (
    select
        file,
        file_row,
        cohort,
        sex,
        ethnicity,
        age,
        age_to,
        coverage,
        lead(age) over (partition by cohort, sex, ethnicity order by age) as next_age
    from {{ ref('stg_census_coverage') }}
),

spanned as (
    select
        *,
        case
            when age_to > age then age_to
            when age_to is null or next_age = age then coalesce(age_to, 999)
            when max(next_age - age) over (partition by cohort, sex, ethnicity) > 1 then coalesce(next_age - 1, 999)
            else age
        end as last_age,
        cast(sex <> 'all' as int) + cast(age is not null as int) + cast(ethnicity <> 'all' as int) as named
    from given
),

kinds as (
    select distinct
        cohort,
        sex,
        age,
        ethnicity
    from {{ ref('int_staging__census_cores') }}
    where core in (select census.core from {{ ref('stg_census') }} as census) and (select count(*) from given) > 0
),

matched as (
    select
        kinds.*,
        spanned.file,
        spanned.file_row,
        spanned.coverage,
        rank() over (partition by kinds.cohort, kinds.sex, kinds.age, kinds.ethnicity order by spanned.named desc) as precedence
    from kinds
    left join spanned
        on
            kinds.cohort = spanned.cohort and spanned.sex in (kinds.sex, 'all')
            and lower(spanned.ethnicity) in (lower(kinds.ethnicity), 'all')
            and kinds.age between coalesce(spanned.age, 0) and spanned.last_age
)

select * from matched
where precedence = 1
