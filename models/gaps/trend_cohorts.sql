-- What must agree for two cohorts to be compared in an age range: compared_ages, only_sex and bands.
-- People's youngest and oldest ages vary by chance, so theirs are compared in five-year bands, up to 95.
select
    weightings.cohort,
    weightings.weighting,
    weightings.design,
    weightings.middle_year,
    ages.sex,
    ages.only_sex,
    bands.bands,
    ranges.age_range,
    greatest(ages.first_age, {{ first_age_of('ranges.age_range') }}) as covered_from,
    least(ages.end_age, {{ last_age_of('ranges.age_range') }} + 1, 999) as last_end,
    least(weightings.max_age, {{ last_age_of('ranges.age_range') }}, 95) as oldest_entry,
    case
        when weightings.design = 'counts' then [covered_from, last_end]
        else [covered_from // 5, least(last_end - 1, 95) // 5, oldest_entry]
    end as compared_ages
from {{ ref('cohort_weightings') }} as weightings
inner join {{ ref('covered_ages') }} as ages using (cohort, design)
cross join (select unnest(list_prepend('all', age_ranges)) as age_range from {{ ref('settings') }}) as ranges
left join (
    select
        banding,
        age_range,
        list(distinct band order by band) as bands
    from {{ ref('rate_bands') }}
    where banding > 0
    group by all
) as bands on weightings.banding = bands.banding and ranges.age_range = bands.age_range
