-- The linked census's rows of survivor_cells: the people who survive their follow-up. One row for each tabulation,
-- cohort, weighting, profile, sex, age at entry and length of follow-up.
--
-- A cell's survivors are its people less its weighted deaths. That is the people with no linked death, less w - 1 for
-- each link of weight w. In a small cell the result can be negative, so only sums of cells are set to zero. Under a
-- weight, the people whom the census missed are added. Under the var person_time: report, the people with no linked
-- death have their cohort weights instead.
with settings as (
    select
        variance,
        person_time
    from {{ ref('settings') }}
),

weightings as (
    select * from {{ ref('cohort_weightings') }}
    where design = 'census'
),

counts as (
    select
        tabulation,
        counts.cohort,
        profiles.profile,
        sex,
        counts.age,
        counts.age_fraction,
        counts.years,
        counts.survivor_cell,
        counts.people
    from {{ ref('int_cells__people_without_link') }} as counts
    inner join {{ ref('int_cells__census_profiles') }} as profiles
        using (tabulation, {{ profile_columns(plan(), is_base=true).values() | join(', ') }})
    where counts.people > 0
),

unlinked_people as (
    select
        counts.*,
        weightings.weighting,
        case when weightings.note is null then coalesce(survivor_weights.weight, 1e0) end as w
    from counts
    inner join weightings on counts.cohort = weightings.cohort
    left join {{ ref('int_weights__survivor_weights') }} as survivor_weights
        on counts.survivor_cell = survivor_weights.survivor_cell and weightings.weighting = survivor_weights.weighting
),

unlinked_deaths as (
    select
        parts.tabulation,
        deaths.cohort,
        parts.profile,
        deaths.sex,
        deaths.entry_age as age,
        deaths.age_fraction,
        deaths.years_open,
        sum(deaths.part * (deaths.unweighted - 1)) as unweighted,
        sum(deaths.part * (deaths.w_base - 1)) as w_base,
        sum(deaths.part * (deaths.w_age_eth - 1)) as w_age_eth,
        sum(deaths.part * (deaths.w_age_dep - 1)) as w_age_dep,
        sum(deaths.part * (deaths.w_age_cause - 1)) as w_age_cause,
        sum(deaths.part * (deaths.w_raked - 1)) as w_raked
    from {{ ref('int_cells__linked_deaths_by_age') }} as deaths
    inner join {{ ref('int_cells__profiles_of_dead') }} as parts on deaths.profile = parts.whole_profile
    cross join settings
    where settings.person_time = 'by_level' and greatest(abs({{ weights() | join(' - 1), abs(') }} - 1)) > 1e-9
    group by all
),

terms as (
    select
        tabulation,
        cohort,
        weighting,
        profile,
        sex,
        age,
        age_fraction,
        years,
        people * w as survivors,
        people * w * case when settings.variance = 'robust' then w else 1 end as own,
        people as unweighted_survivors
    from unlinked_people
    cross join settings
    union all
    select
        deaths.tabulation,
        deaths.cohort,
        weightings.weighting,
        deaths.profile,
        deaths.sex,
        deaths.age,
        deaths.age_fraction,
        deaths.years_open,
        -{{ weight_of(weightings(), 'deaths.') }} as survivors,
        -{{ weight_of(weightings(), 'deaths.') }} as own,
        0 as unweighted_survivors
    from unlinked_deaths as deaths
    inner join weightings on deaths.cohort = weightings.cohort
    union all
    select
        missed.tabulation,
        missed.cohort,
        weightings.weighting,
        missed.profile,
        missed.sex,
        missed.age,
        missed.age_fraction,
        missed.years,
        missed.people as survivors,
        missed.people as own,
        0 as unweighted_survivors
    from {{ ref('int_cells__missed_by_census') }} as missed
    inner join weightings on missed.cohort = weightings.cohort and weightings.weighting <> 'unweighted'
    where weightings.note is null
)

select
    terms.tabulation,
    terms.cohort,
    terms.weighting,
    terms.profile,
    terms.sex,
    terms.age as entry_age,
    terms.age <= weightings.max_age as is_followed,
    terms.age_fraction,
    0e0 as followed_from,
    terms.years as followed_to,
    sum(terms.survivors) as survivors,
    sum(terms.own) as own,
    cast(sum(terms.unweighted_survivors) as bigint) as unweighted_survivors
from terms
inner join weightings on terms.cohort = weightings.cohort and terms.weighting = weightings.weighting
group by all
