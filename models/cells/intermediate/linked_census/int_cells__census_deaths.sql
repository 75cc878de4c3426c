-- The linked census's rows of death_cells: weighted deaths, with the two terms from which every variance is made. One
-- row for each row of int_cells__linked_deaths_by_age and each weighting.
--
-- With w a person's weight, and u their influence on an estimate, the variance is
--     sum of own * u^2  -  sum over strata of (sum of shared * u)^2.
-- Under the var variance: two_phase, that equals  sum of w u^2 + sum of w (w - 1) r^2 n / (n - 1),  where r is u less
-- its mean over the n linked deaths of the stratum. docs/rates.md gives the rules for special cases.
--
-- A link of weight w stands for w - 1 unlinked deaths. The rest of their follow-up, years_lost, must leave the
-- person-time too, so the person-time is uncertain as well. int_rates__variance_lost_time and
-- int_rates__variance_blocks add that to the variance.
with settings as (
    select
        variance,
        person_time
    from {{ ref('settings') }}
),

weighted as (
    select
        parts.*,
        weightings.weighting,
        weightings.max_age,
        {{ weight_of(weightings(), 'parts.') }} as w
    from {{ ref('int_cells__linked_deaths_by_age') }} as parts
    inner join {{ ref('cohort_weightings') }} as weightings on parts.cohort = weightings.cohort and weightings.design = 'census'
),

strata as (
    select
        weighting,
        stratum,
        cast(sum(linked_deaths) as double) / nullif(sum(linked_deaths) - 1, 0) as n_over_n_less_1,
        sum(part * w * greatest(w - 1, 0)) as added_variance
    from weighted
    group by weighting, stratum
)

select
    0 as tabulation,
    deaths.cohort,
    deaths.weighting,
    deaths.profile,
    deaths.record_profile,
    deaths.sex,
    deaths.age_at_death as age,
    deaths.cause,
    deaths.broad_cause,
    deaths.cause_class,
    deaths.stratum,
    deaths.entry_age,
    deaths.entry_age <= deaths.max_age as is_followed,
    deaths.age_fraction,
    0e0 as followed_from,
    deaths.years_followed,
    deaths.years_open,
    deaths.entry_age + deaths.age_fraction + deaths.years_followed as exact_age,
    case when settings.person_time = 'report' then 0e0 else deaths.years_open - deaths.years_followed end as years_lost,
    deaths.lacks_time,
    deaths.part * w as deaths,
    deaths.part * case settings.variance
        when 'two_phase' then w + w * greatest(w - 1, 0) * coalesce(strata.n_over_n_less_1, 1)
        when 'robust' then w * w
        when 'frequency' then w
    end as own,
    case
        when settings.variance = 'two_phase'
            then coalesce(
                deaths.part * w * greatest(w - 1, 0) * sqrt(strata.n_over_n_less_1 / nullif(strata.added_variance, 0)), 0
            )
        else 0e0
    end as shared,
    deaths.part as unweighted_deaths,
    deaths.linked_deaths,
    deaths.linked_key
from weighted as deaths
inner join strata on deaths.weighting = strata.weighting and deaths.stratum = strata.stratum
cross join settings
