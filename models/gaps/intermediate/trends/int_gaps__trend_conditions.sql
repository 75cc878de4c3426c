-- The ages, sexes and age bands that a level covers, which must agree between two cohorts for a trend to be measured.
-- One row for each cohort, weighting, sex, age range, variable and level.
--
-- The youngest and oldest ages of people vary by chance, so they are compared in five-year bands, up to 95. The level
-- all stands for the whole variable, as an index does. The level missing has the ages of the whole cohort.
--
-- The release runs this file again, on facts that don't depend on who died.
with levels as (
    select
        cohort,
        weighting,
        design,
        sex,
        age_range,
        variable as own_variable,
        coalesce(rates.level, 'all') as level,
        bool_or(has_untimed_deaths) as has_untimed_deaths,
        min(partial_cover) as partial_cover,
        {{ fullest_caveat() }} as caveat
    from {{ ref('int_rates__rate_keys') }} as rates
    where cause_number = 0 and not is_for_life_table
    group by cohort, weighting, design, sex, age_range, own_variable, rollup(rates.level)
    having own_variable <> 'all' or rates.level is null
),

bands as (
    select
        banding,
        age_range,
        list(distinct band order by band) as bands
    from {{ ref('int_rates__age_bands') }}
    where banding > 0 and not is_for_life_table
    group by all
)

select
    cohort,
    weighting,
    design,
    sex,
    age_range,
    levels.own_variable as variable,
    levels.level,
    weightings.middle_year,
    ages.only_sex,
    bands.bands,
    greatest(ages.first_age, {{ first_age_of('age_range') }}) as covered_from,
    least(ages.end_age, {{ last_age_of('age_range') }} + 1, 999) as last_end,
    least(if(weightings.max_age < ages.end_age, weightings.max_age, 999), {{ last_age_of('age_range') }}, 95)
        as oldest_entry,
    case
        when design = 'counts' then [covered_from, last_end]
        else [covered_from // 5, least(last_end - 1, 95) // 5, oldest_entry]
    end as compared_ages,
    list_filter(string_split(concat_ws('. ', {{ caveats('levels') }}), '. '), lambda one: one <> '') as caveats
from levels
inner join {{ ref('cohort_weightings') }} as weightings using (cohort, weighting, design)
inner join {{ ref('covered_ages') }} as ages using (cohort, design, sex)
left join bands using (banding, age_range)
where ages.variable = if(levels.level = 'missing', 'all', levels.own_variable)
