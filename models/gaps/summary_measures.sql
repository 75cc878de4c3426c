-- One figure for the inequality across a whole variable. One row for each cohort, weighting, sex, age range, cause,
-- variable, outcome and measure.
--
-- The formulas are in int_gaps__summary_terms. The measures of ordered variables have normal limits. The other measures
-- can't be negative, and chance alone raises them. So their interval holds each true value that, with chance added,
-- could give the estimate. For the three that are sums of squares, the square root of the estimate is taken as normal.
-- The release runs this file again, on the figures that may leave.
with variables as (
    select
        cohort,
        weighting,
        sex,
        age_range,
        cause,
        variable,
        total_row,
        count(rank) > 0 as is_ordered,
        bool_or(is_further) as is_further,
        min(weight_note) as weight_note,
        bool_or(has_untimed_deaths) as has_untimed_deaths,
        {{ fullest_caveat() }} as caveat,
        min(partial_cover) as partial_cover,
        string_agg(level, ', ' order by level) filter (rank is null) as unranked,
        bool_or(is_unknown) as is_unknown,
        min(lives.note) filter (lives.estimate is not null) as life_note
    from {{ ref('int_rates__standardised') }}
    left join {{ ref('int_gaps__partial_expectancies') }} as lives using (rate_row)
    where variable <> 'all' and level <> 'missing'
    group by all
),

listed as (
    select
        *,
        unnest(if(is_ordered, ['sii', 'aci', 'rci'], ['bgv', 'theil', 'mld', 'idis'])) as measure
    from variables
    inner join (values ('standardised_rate'), ('life_expectancy')) as outcomes (outcome)
        on outcome = 'standardised_rate' or cause = 'all'
),

sums as (
    select
        terms.summary_row,
        terms.outcome,
        terms.measure,
        min(terms.estimate) as estimate,
        sum(terms.gradient ** 2 * terms.full_variance) * coalesce(min(effects.design_effect), 1) as variance,
        sum(terms.noise) as noise,
        2 * (sum(terms.curved_variance ** 2) + sum(terms.curved_share) ** 2 - sum(terms.curved_share ** 2)) as noise_variance
    from {{ ref('int_gaps__summary_terms') }} as terms
    left join {{ ref('int_gaps__design_effects') }} as effects
        on
            terms.summary_row = effects.summary_row and terms.outcome = effects.outcome
            and replace(terms.measure, 'aci', 'sii') = effects.measure
    group by all
),

estimates as (
    select
        rates.total_row,
        rates.variable,
        sums.*,
        {{ reach('sums.variance') }} as reach,
        greatest(sums.estimate, sums.noise) as at_least_noise,
        case when sums.estimate > 1e-9 * sums.noise then sums.variance / (4 * sums.estimate) else sums.noise end as root_variance,
        coalesce((root_variance * (at_least_noise - sums.noise) + sums.noise_variance / 4) / nullif(at_least_noise, 0), 0)
            as noisy_variance
    from sums
    inner join {{ ref('int_rates__standardised') }} as rates on sums.summary_row = rates.rate_row
)

select
    cohort,
    weighting,
    sex,
    age_range,
    cause,
    variable,
    outcome,
    measure,
    estimate,
    case
        when estimate is null then null
        when is_ordered then estimate - reach
        when measure = 'idis' then greatest(estimate - noise - reach, 0)
        else least(greatest(
            greatest(sqrt(abs(estimate)) - {{ reach('noisy_variance') }}, 0) ** 2 + noisy_variance - noise, 0
        ), estimate)
    end as estimate_low,
    case
        when estimate is null then null
        when is_ordered then estimate + reach
        when measure = 'idis' then estimate + greatest(reach, noise)
        else greatest(
            (sqrt(at_least_noise) + {{ reach('greatest(root_variance, noisy_variance)') }}) ** 2 + noisy_variance - noise,
            estimate
        )
    end as estimate_high,
    coalesce(weight_note, nullif(concat_ws(
        '. ',
        case
            when estimate is not null then null
            when summary_row is not null then 'No deaths in some level, so this measure is not estimable'
            when is_unknown then {{ why_unknown('is_further') }}
            else 'Needs two levels or more, each with a ' || replace(outcome, '_', ' ') || ' over these ages'
        end,
        case when is_ordered then 'Levels with no rank are left out: ' || unranked end,
        case when outcome = 'life_expectancy' then life_note end,
        {{ caveats('listed') }}
    ), '')) as note
from listed
left join estimates using (total_row, variable, outcome, measure)
order by cohort, weighting, sex, age_range, cause, variable, outcome, measure
