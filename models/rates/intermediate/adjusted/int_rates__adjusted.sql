-- The rates standardised by age and sex, with their variances. One row for each group and cause.
--
-- The adjusted rate is  sum(share * rate)  over the two sexes, where rate is the level's age-standardised rate in that sex,
-- and share is that sex's part of the whole cohort's person-time. Its variance is  sum(share^2 * variance),  times the
-- factor from int_rates__covariances_of_parts. The release runs this file again, on rounded counts.
with rates as (
    select * from {{ ref('int_rates__variances') }}
),

parts as (
    select
        parts.rate_row,
        parts.standardised_by,
        totals.person_years / sum(totals.person_years) over same_rate as share,
        part.rate,
        part.variance,
        part.variance + reference.variance - 2 * part.covariance as difference_variance,
        part.frequency_variance,
        part.largest_influence,
        part.is_unknown or totals.person_years is null as is_unknown,
        part.is_barely_reached
    from {{ ref('int_rates__adjustment_parts') }} as parts
    inner join rates as totals on parts.part_total_row = totals.rate_row
    left join rates as part on parts.part_row = part.rate_row
    left join rates as reference on part.reference_row = reference.rate_row
    where totals.person_years is distinct from 0
    window same_rate as (partition by parts.rate_row, parts.standardised_by)
),

sums as (
    select
        rate_row,
        standardised_by,
        {{ whole_sum('share * rate') }} as rate,
        sum(share ** 2 * variance) * coalesce(min(shared.on_rate), 1) as variance,
        sum(share ** 2 * difference_variance) * coalesce(min(shared.on_difference), 1) as difference_variance,
        sum(share ** 2 * frequency_variance) as frequency_variance,
        max(share * largest_influence) as largest_influence,
        bool_or(is_unknown) as is_unknown,
        bool_or(is_barely_reached) as is_barely_reached
    from parts
    left join {{ ref('int_rates__covariances_of_parts') }} as shared using (rate_row, standardised_by)
    group by rate_row, standardised_by
)

select
    rates.* replace (
        own.rate as rate,
        own.variance as variance,
        (own.variance + reference.variance - own.difference_variance) / 2 as covariance,
        own.frequency_variance as frequency_variance,
        own.largest_influence as largest_influence,
        rates.is_unknown or own.is_unknown as is_unknown,
        own.is_barely_reached as is_barely_reached
    ),
    coalesce(own.standardised_by, 'sex') as standardised_by,
    own.rate_row is not null as has_parts,
    rates.rate / nullif(plain_reference.rate, 0) as ratio_by_age_alone
from rates
left join sums as own on rates.rate_row = own.rate_row
left join sums as reference on rates.reference_row = reference.rate_row and own.standardised_by = reference.standardised_by
left join rates as plain_reference on rates.reference_row = plain_reference.rate_row
