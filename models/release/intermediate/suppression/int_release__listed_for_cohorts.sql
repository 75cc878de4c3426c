-- The count of people behind the released cohort_sizes. One row for each cohort.
--
-- int_release__listed says what the columns mean.
with regional as (
    select
        cohort,
        sum(people) as people
    from {{ ref('int_smoothing__regional_exclusions') }}
    group by cohort
)

select
    'people' as design,
    sizes.cohort,
    sizes.design as source,
    {{ place("'size'", 'sizes.cohort') }} as place,
    'people' as column_name,
    -- If everyone is of the regional model's ages, those whom it takes and leaves out add up to this count.
    [case when sizes.people = regional.people then {{ among("'regional ages'") }} end] as conditions,
    sizes.people as records,
    {{ key_of(['sizes.cohort', "'none'"], 'sizes.people') }} as record_key,
    sizes.people
from {{ ref('cohort_sizes') }} as sizes
left join regional on sizes.cohort = regional.cohort
