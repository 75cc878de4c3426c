-- The person-years of each group in each age band. One row for each group and age band.
--
-- A group is one level of a variable, within a cohort, weighting, sex and age range. Its number, group_id, is given
-- here.
with levels as (
    select * from {{ ref('profile_levels') }}
    where is_compared
),

by_age as (
    select
        lived.cohort,
        lived.weighting,
        lived.sex,
        lived.age,
        levels.level_number,
        {{ whole_sum('lived.person_years') }} as person_years,
        sum(lived.years_of_dead) as years_of_dead,
        {{ whole_sum('lived.unweighted_years') }} as unweighted_years
    from {{ ref('person_time') }} as lived
    inner join levels on lived.profile = levels.profile
    group by all
),

by_band as (
    select
        by_age.cohort,
        by_age.weighting,
        case when sexes.is_own then by_age.sex else 'all' end as sex,
        bands.age_range,
        bands.is_for_life_table,
        by_age.level_number,
        bands.band,
        bands.standard_weight,
        bands.cuts_a_cell,
        {{ whole_sum('by_age.person_years') }} as person_years,
        sum(by_age.years_of_dead) as years_of_dead,
        {{ whole_sum('by_age.unweighted_years') }} as unweighted_years,
        sum(by_age.unweighted_years * cast(bands.starts_wide_band as int)) as years_at_first_age
    from by_age
    inner join {{ ref('cohort_weightings') }} as weightings using (cohort, weighting)
    inner join {{ ref('int_rates__age_bands') }} as bands on weightings.banding = bands.banding and by_age.age = bands.age
    cross join (values (true), (false)) as sexes (is_own)
    -- Counts have cells of their own for both sexes together.
    where sexes.is_own or weightings.design <> 'counts'
    group by all
)

select
    by_band.* exclude (standard_weight),
    named.variable,
    named.level,
    cast(dense_rank() over (order by cohort, weighting, sex, age_range, by_band.level_number) as int) as group_id,
    case
        when settings.standard_population = 'cohort'
            then sum(unweighted_years) filter (variable = 'all' and sex = 'all') over same_band
        else standard_weight
    end as standard_weight
from by_band
inner join (select distinct
    level_number,
    variable,
    level
from levels) as named on by_band.level_number = named.level_number
cross join (select standard_population from {{ ref('settings') }}) as settings
window same_band as (partition by cohort, weighting, age_range, band)
