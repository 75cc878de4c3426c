-- The standardised rates and their variances, made from rounded deaths and person-years. One row for each group and
-- cause.
--
-- A row whose count is suppressed becomes unknown.
with small_levels as (
    select * from {{ ref('int_release__small_levels') }}
    where is_small
),

counted as (
    select
        rates.*,
        bases.place is not null as is_named,
        bases.shown,
        bases.hidden,
        coalesce(scales.scale, 1) as scale,
        max(rates.linked_key) filter (rates.cause = 'all') over (partition by rates.group_id) + 1 as time_key
    from {{ ref('int_rates__variances') }} as rates
    anti join small_levels using (design, cohort, variable, level)
    left join {{ ref('int_release__weight_scales') }} as scales using (cohort, weighting)
    left join {{ ref('int_release__row_bases') }} as bases
        on {{ place("'rate'", 'cohort', 'weighting', 'sex', 'age_range', 'cause', 'variable', 'level') }} = bases.place
),

rounded as materialized (
    select
        counted.*,
        {{ rounded_weighted('deaths', 'unweighted_deaths', 'counted.shown', 'counted.linked_key', 'scale') }} as new_deaths,
        {{ rounded_years('time_key', 'cohorts.follow_up_years', 'scale') }} as rounded_years,
        if(rules.rounding = 'none', 0, rules.base * ceil(cohorts.follow_up_years) * scale) as years_step
    from counted
    inner join {{ ref('cohort_weightings') }} as cohorts using (cohort, weighting)
    cross join {{ ref('int_release__settings') }} as rules
),

rates as materialized (
    select
        * replace (case when new_deaths is not null then shown end as shown),
        -- Fewer person-years would be mostly rounding.
        case when rounded_years >= 3 * years_step then rounded_years end as new_years,
        deaths / person_years as crude,
        new_deaths / new_years as new_crude,
        carried(rate, 1e5 * crude, 1e5 * new_crude, shown) as new_rate,
        carried_variance(count_variance, deaths, unweighted_deaths, new_deaths, shown) as new_count_variance,
        carried_variance(variance, rate, unweighted_deaths, new_rate, shown) as new_variance
    from rounded
),

compared as (
    select
        own.*,
        reference.shown as reference_shown,
        reference.deaths as reference_deaths,
        reference.new_deaths as new_reference_deaths,
        reference.count_variance as reference_variance,
        reference.new_count_variance as new_reference_variance,
        round(own.covariance / nullif(sqrt(own.variance * reference.variance), 0), 2)
        * sqrt(own.new_variance * reference.new_variance) as new_covariance,
        -- An attributable fraction takes a blank level missing to be small, which one that hides another may not be.
        coalesce(max(own.hidden) filter (own.level = 'missing') over own_variable, 0) > 0.02 * total.shown as hides_missing,
        case when hides_missing is not true then carried(
            own.deaths_at_reference_rates, own.person_years * reference.crude,
            own.new_years * reference.new_crude, reference.shown
        ) end as new_at_reference,
        if(
            own.is_national,
            own.expected_deaths * own.new_years / own.person_years,
            carried(own.expected_deaths, own.person_years * total.crude, own.new_years * total.new_crude, total.shown)
        ) as new_expected,
        total.new_crude is null or bool_or(own.new_crude is null) over own_variable
        or (own.design, own.cohort, own.variable) in (select (design, cohort, variable) from small_levels) as is_beside_blank,
        own.rate_row <> own.reference_row and own.level <> 'missing' as is_in_excess
    from rates as own
    left join rates as reference on own.reference_row = reference.rate_row
    left join rates as total on own.total_row = total.rate_row
    window own_variable as (partition by own.total_row, own.variable)
)

select
    * replace (
        if(is_named or level in ('missing', reference_level), level, 'a small level') as level,
        shown + new_years is null as is_unknown,
        is_beside_blank as is_beside_unknown,
        shown as linked_deaths,
        new_deaths as deaths,
        case when shown is not null then new_years end as person_years,
        new_rate as rate,
        new_variance as variance,
        new_count_variance as count_variance,
        new_covariance as covariance,
        new_expected as expected_deaths,
        new_at_reference as deaths_at_reference_rates,
        carried_variance(smr_variance, deaths, unweighted_deaths, new_deaths, shown) as smr_variance,
        carried(frequency_variance, rate ** 2 / deaths, new_rate ** 2 / new_deaths, shown) as frequency_variance,
        largest_influence * person_years / new_years as largest_influence,
        new_deaths / shown as likely_weight,
        carried(
            excess_variance,
            count_variance + (deaths_at_reference_rates / reference_deaths) ** 2 * reference_variance,
            new_count_variance + (new_at_reference / new_reference_deaths) ** 2 * new_reference_variance,
            least(shown, reference_shown)
        ) as excess_variance,
        carried(
            variable_excess_variance,
            sum(count_variance * is_in_excess::int) over same_variable
            + (sum(deaths_at_reference_rates * is_in_excess::int) over same_variable / reference_deaths) ** 2
            * reference_variance,
            sum(new_count_variance * is_in_excess::int) over same_variable
            + (sum(new_at_reference * is_in_excess::int) over same_variable / new_reference_deaths) ** 2 * new_reference_variance,
            min(shown) over same_variable
        ) as variable_excess_variance
    ),
    new_deaths / deaths as on_deaths,
    new_rate / nullif(rate, 0) as on_rate
from compared
window same_variable as (partition by total_row, variable)

union all by name

-- The small levels are one unknown row in every sex and age range, so that nothing shows which their people are in.
select
    totals.cohort,
    totals.weighting,
    totals.sex,
    totals.age_range,
    totals.cause,
    totals.cause_number,
    totals.is_further,
    totals.total_row,
    small_levels.variable,
    'a small level' as level,
    max(small_levels.rank) filter (small_levels.is_ordered) as rank,
    true as is_unknown
from counted as totals
inner join small_levels using (design, cohort)
inner join {{ ref('int_staging__variables') }} as variables
    on totals.design = variables.design and small_levels.variable = variables.variable and variables.is_compared
where totals.variable = 'all' and small_levels.level <> 'missing'
group by all
