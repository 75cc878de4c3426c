-- The standardised rates and their variances, made from rounded deaths and person-years. One row for each group and
-- cause.
--
-- A row whose count is suppressed becomes unknown. A rate is withheld unless its other deaths would outweigh any one.
{%- set exact_columns %}
rate deaths person_years unweighted_deaths mean_weight linked_key largest_influence expected_deaths deaths_at_reference_rates
is_national scale variance covariance count_variance smr_variance frequency_variance excess_variance variable_excess_variance
{%- endset %}

with due as (
    select * from {{ ref('int_release__rate_keys') }}
    left join {{ ref('int_release__influences') }} using (design, cohort, level_number, sex, age_range)
    where not is_for_life_table
),

-- A survey's heaviest person, over its mean.
weights as (
    select
        people.cohort,
        levels.level_number,
        'survey' as weighting,
        max(people.largest_weight) / nullif(sum(people.weight) / sum(people.records), 0) as unevenness
    from {{ ref('int_cells__follow_up_people') }} as people
    inner join {{ ref('profile_levels') }} as levels on people.profile = levels.profile and levels.is_compared
    group by all
),

counted as (
    select
        due.*,
        {%- for name in exact_columns.split() %}
        rates.{{ name }},
        {%- endfor %}
        bases.shown,
        bases.hidden,
        (bases.shown - 1 - rules.below) / coalesce(weights.unevenness, 1) as other_deaths,
        other_deaths >= if(due.cause = 'all', due.deaths_to_outweigh, due.deaths_of_cause_to_outweigh) as is_steady,
        max(rates.linked_key) filter (due.cause = 'all') over (partition by due.group_id) + 1 as time_key
    from due
    inner join {{ with_scale(ref('int_rates__variances')) }} as rates on due.rate_row = rates.rate_row
    inner join {{ ref('int_release__row_bases') }} as bases
        on {{ basis_place('rate due.cohort due.weighting due.sex due.age_range due.cause due.variable due.level') }} = bases.place
    left join weights
        on due.cohort = weights.cohort and due.weighting = weights.weighting and due.level_number = weights.level_number
    cross join {{ ref('int_release__settings') }} as rules
),

-- The levels that have people, and too few to name. One that is small in all is listed in every sex and age range, so that
-- nothing shows which its people are in.
unnamed as (
    select
        totals.rate_row as total_row,
        levels.variable,
        max(levels.rank) filter (levels.is_ordered) as rank
    from counted as totals
    inner join {{ ref('variable_levels') }} as levels using (design, cohort)
    inner join (select distinct
        design,
        variable,
        level,
        level_number
    from {{ ref('profile_levels') }}
    where is_compared) as numbers
        on levels.design = numbers.design and levels.variable = numbers.variable and levels.level = numbers.level
    left join (
        select
            design,
            cohort,
            level_number,
            sex,
            age_range,
            {{ people_in_span() }} as people
        from {{ ref('int_release__people_by_age') }}
        inner join (select distinct age_range from due) as ranges on {{ is_in_range('age', 'age_range') }}
        group by all
    ) as sizes
        on
            totals.design = sizes.design and totals.cohort = sizes.cohort and numbers.level_number = sizes.level_number
            and totals.sex = sizes.sex and totals.age_range = sizes.age_range
    cross join {{ ref('int_release__settings') }} as rules
    where
        totals.variable = 'all' and levels.level <> 'missing'
        and (
            sizes.people < rules.threshold - 1e-6
            or (levels.design, levels.cohort, levels.variable, levels.level) in (
                select (small.design, small.cohort, small.variable, small.level) from {{ small_levels() }} as small
            )
        )
    group by all
),

rounded as materialized (
    select
        counted.*,
        {{ rounded_weighted('deaths', 'unweighted_deaths', 'counted.shown', 'counted.linked_key', 'scale') }} as new_deaths,
        {{ rounded_years('time_key', 'cohorts.follow_up_years', 'scale') }} as rounded_years,
        {{ fewest_years('cohorts.follow_up_years', 'scale') }} as fewest_years
    from counted
    inner join {{ ref('cohort_weightings') }} as cohorts using (cohort, weighting)
    cross join {{ ref('int_release__settings') }} as rules
),

rates as materialized (
    select
        * replace (case when new_deaths is not null then shown end as shown),
        case when rounded_years >= fewest_years and coalesce(other_deaths >= 1, true) then rounded_years end as new_years,
        deaths / person_years as crude,
        new_deaths / new_years as new_crude,
        case when is_steady then carried(rate, 1e5 * crude, 1e5 * new_crude, shown) end as new_rate,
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
        case when hides_missing is not true and not own.lacks_reference then carried(
            own.deaths_at_reference_rates, own.person_years * reference.crude,
            own.new_years * reference.new_crude, reference.shown
        ) end as new_at_reference,
        if(
            own.is_national,
            own.expected_deaths * own.new_years / own.person_years,
            carried(own.expected_deaths, own.person_years * total.crude, own.new_years * total.new_crude, total.shown)
        ) as new_expected,
        total.new_crude is null or bool_or(own.new_crude is null) over own_variable
        or (own.total_row, own.variable) in (select (total_row, variable) from unnamed) as is_beside_unknown,
        own.rate_row <> own.reference_row and own.level <> 'missing' as is_in_excess
    from rates as own
    left join rates as reference on own.reference_row = reference.rate_row
    left join rates as total on own.total_row = total.rate_row
    window own_variable as (partition by own.total_row, own.variable)
)

select
    * replace (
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
    shown + new_years is null as is_unknown,
    false as is_overdrawn,
    shown as linked_deaths,
    new_deaths / shown as likely_weight,
    new_rate / nullif(rate, 0) as on_rate
from compared
window same_variable as (partition by total_row, variable)

union all by name

select
    totals.cohort,
    totals.weighting,
    totals.sex,
    totals.age_range,
    totals.cause,
    totals.cause_number,
    totals.is_further,
    unnamed.*,
    'a small level' as level,
    true as is_unknown
from unnamed
inner join counted as totals on unnamed.total_row = totals.rate_row
