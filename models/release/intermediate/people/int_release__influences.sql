-- How far one death could move each standardised rate, judged from the people who were due to be followed. One row for
-- each design, cohort, level, sex and age range.
--
-- A death adds  standard share / person-years  to the rate. deaths_to_outweigh is the most that one death could add, in
-- the thinnest age band and less the person's own time, over what an average death adds. The average follows the usual
-- curve by age for all causes. A single cause may not, so it has a cautious figure of its own. Both are null if the
-- level has too few people in some band of the standard.
--
-- The other columns stand in for those of int_rates__standardised that depend on who died.
with bands as (
    select
        people.design,
        people.cohort,
        people.level_number,
        people.sex,
        bands.age_range,
        bands.band,
        min(cohorts.follow_up_years) as longest,
        min(bands.standard_weight) as standard_weight,
        {{ people_in_span('people.age') }} as people,
        sum(people.years) as years,
        sum(people.years * {{ usual_rate('people.age', 'people.end_age') }}) as usual_deaths,
        sum(people.years * bands.starts_wide_band::int) as years_at_first_age
    from {{ ref('int_release__people_by_age') }} as people
    inner join {{ ref('cohort_weightings') }} as cohorts
        on people.design = cohorts.design and people.cohort = cohorts.cohort and cohorts.weighting in ('unweighted', 'registered')
    inner join {{ ref('int_rates__age_bands') }} as bands
        on cohorts.banding = bands.banding and people.age = bands.age and not bands.is_for_life_table
    group by all
),

groups as (
    select distinct
        design,
        cohort,
        sex,
        age_range,
        variable,
        level_number,
        min(level_number) filter (level = reference_level) over (partition by design, cohort, variable) as reference_number
    from {{ ref('int_rates__groups') }}
    where not is_for_life_table
),

standards as (
    select
        design,
        cohort,
        sex,
        age_range,
        band,
        if(settings.standard_population = 'cohort', years, standard_weight) as weight,
        weight / nullif(sum(weight) over same_total, 0) as share,
        band = max(band) over same_total and years_at_first_age > years * 2 / 3 as is_barely_reached
    from bands
    semi join (
        from groups
        where variable = 'all'
    ) as totals using (level_number)
    cross join {{ ref('settings') }} as settings
    window same_total as (partition by design, cohort, sex, age_range)
),

cells as (
    select
        groups.*,
        standards.share,
        standards.is_barely_reached,
        own.* exclude (design, cohort, level_number, sex, age_range, band),
        coalesce(men.years, 0) / own.years as male_share,
        own.years > 0 and coalesce(reference.people, 0) < if(design = 'counts', 1e-9, rules.threshold) as lacks_reference,
        design <> 'counts' and own.people < rules.threshold as is_thin,
        -- As in int_rates__standard_shares, an empty band past 85 gives its share to the next younger band.
        coalesce(max(band) filter (own.years > 0 and band >= {{ oldest_ages() }}) over by_band, band) as host
    from groups
    inner join standards using (design, cohort, sex, age_range)
    left join bands as own using (design, cohort, level_number, sex, age_range, band)
    left join (select * rename (level_number as reference_number) from bands) as reference
        using (design, cohort, reference_number, sex, age_range, band)
    left join (
        select * exclude (sex) from bands
        where bands.sex = 'male'
    ) as men using (design, cohort, level_number, age_range, band)
    cross join {{ ref('int_release__settings') }} as rules
    window by_band as (partition by design, cohort, level_number, sex, age_range order by band)
),

hosted as (
    select
        *,
        sum(share) over same_host as whole_share,
        count(*) over same_host > 1 as takes_older_bands,
        case when not is_thin then years - if(design = 'counts', 0, least(longest, 5)) end as others_years
    from cells
    window same_host as (partition by design, cohort, level_number, sex, age_range, host)
    qualify years > 0 or sum(years) over same_host is null
),

levels as (
    select
        design,
        cohort,
        sex,
        age_range,
        level_number,
        reference_number,
        bool_or(whole_share > 0 and years is null) as lacks_a_band,
        {{ whole_sum('if(whole_share = 0, 0, case when others_years > 0 then 1 end)') }} as bands_with_people,
        case when bands_with_people > 0 then max(whole_share / nullif(others_years, 0)) end as largest,
        sum(whole_share * usual_deaths / years) / sum(usual_deaths) as average,
        largest / average as deaths_to_outweigh,
        largest / least(average, 1 / sum(years)) as deaths_of_cause_to_outweigh,
        bool_or(lacks_reference) as lacks_reference,
        bool_or(whole_share = 0 and years > 0) as is_beyond_standard,
        bool_or(is_barely_reached and years > 0) as is_barely_reached,
        min(host) filter (takes_older_bands) as joined_band,
        -- Men die at about one and a half times the rate of women.
        1 + weighted_avg(male_share, whole_share * usual_deaths / years) / 2 as by_sex_mix
    from hosted
    group by all
)

select
    own.* exclude (reference_number, bands_with_people, largest, average, by_sex_mix),
    coalesce(own.sex = 'all' and own.by_sex_mix / reference.by_sex_mix not between 1 / 1.02 and 1.02, false) as is_moved_by_sex
from levels as own
left join (select * exclude (reference_number) rename (level_number as reference_number) from levels) as reference
    using (design, cohort, sex, age_range, reference_number)
