-- The census counted by all that fixes a survivor's weight, with the cell in which that weight
-- is set (the report's section 3.3).
-- depends_on: {{ ref('build_info') }}
with counted as (
    select
        {{ profile_columns() | join(', ') }},
        cast(sum(n) as bigint) as people,
        cast(sum(case when died then 0 else n end) as bigint) as survivors
    from {{ ref('input_census') }}
    group by all
),

labels as (
    select * from {{ ref('census_labels') }}
),

described as (
    select
        counted.*,
        counted.age <= coalesce(cohorts.max_age, 999) as is_followed,
        ages.age_group,
        sexes.label as sex,
        ethnicities.label as ethnicity,
        deprivation.deprivation_group,
        deprivation.place as deprivation_place,
        case
            when cohorts.rule_set like 'nzcms%' and ethnicities.label in ('pacific', 'asian') then 'all'
            else {{ urban_or_rural('ruralities.label') }}
        end as rurality
    from counted
    inner join {{ ref('input_cohorts') }} as cohorts on counted.cohort = cohorts.cohort
    inner join {{ ref('single_ages') }} as ages on counted.age = ages.age
    inner join labels as sexes on counted.sex_code = sexes.code
    inner join labels as ethnicities on counted.ethnicity_code = ethnicities.code
    inner join labels as ruralities on counted.rurality_code = ruralities.code
    inner join labels as deciles on counted.deprivation_code = deciles.code
    inner join {{ ref('input_deprivation_groups') }} as deprivation on deciles.label = deprivation.deprivation
)

select
    *,
    cast(dense_rank() over (
        order by cohort, is_followed, least(floor(age / 5), 20), sex, ethnicity, deprivation_group, rurality
    ) as int) as survivor_cell
from described
