-- The standardised rates with the variance of each of their figures, found by linearisation. One row for each group and
-- cause.
--
-- One more death in an age band adds  u = 100,000 * standard_share / person_years  to the standardised rate. One lost
-- person-year adds  v = u * death_rate.  If every weight is 1, the variance is  sum(deaths * u^2).  With weights, it is
--       sum(own * u^2)
--     + sum over pairs of bands of  v' * (2 * u * deaths_by_years + v * years_by_years)
--     - sum over strata of  (sum(u * block_deaths + v * block_years))^2
--     + the same sum over a survey's clusters
-- where
--     own                          is the deaths, plus what their weights add          (int_rates__by_band)
--     v'                           is v in the other band of the pair
--     deaths_by_years              is the covariance of one band's deaths with the other band's lost time
--     years_by_years               is the covariance of the two bands' lost times      (int_rates__variance_lost_time)
--     block_deaths, block_years    are a block's shared terms of deaths and lost time  (int_rates__variance_blocks)
-- The total is multiplied by variance_scale, which widens a survey's normal limits to Student's and is otherwise 1.
--
-- analyses/check_a_rate.sql works that out as one plain query. Here int_rates__variance_influences has u and v for
-- every figure, and macros/rates/variances.sql makes the sums.
with rates as (
    select * from {{ ref('int_rates__standardised') }}
),

-- A variable's excess deaths are the sum of its known levels'.
on_variable as materialized (
    select
        rates.reference_row as figure,
        influences.rate_row,
        influences.group_id,
        influences.cause_number,
        influences.band,
        sum(influences.excess_per_death) as excess_per_death,
        sum(influences.excess_per_year) as excess_per_year
    from {{ ref('int_rates__variance_influences') }} as influences
    inner join rates on influences.figure = rates.rate_row
    where rates.rate_row <> rates.reference_row and rates.level <> 'missing'
    group by all
),

of_rows as (
    {{ variances(ref('int_rates__variance_influences'), ['count', 'smr', 'rate', 'difference', 'excess']) }}
),

of_variables as (
    {{ variances('on_variable', ['excess']) }}
)

select
    rates.*,
    -- A survey's few deaths, or an age range in one cluster, can seem to vary less than as many independent deaths would.
    case
        when rates.is_survey and (rates.linked_deaths < 20 or of_rows.count_variance < 1e-9 * rates.deaths ** 2)
            then rates.variance_scale * coalesce(rates.mean_weight, 0)
    end as least_scale,
    greatest(of_rows.count_variance, least_scale * rates.deaths) as count_variance,
    greatest(of_rows.smr_variance, least_scale * rates.deaths) as smr_variance,
    greatest(of_rows.rate_variance, least_scale * rates.frequency_variance) as variance,
    (of_rows.rate_variance + reference.rate_variance - of_rows.difference_variance) / 2 as covariance,
    of_rows.excess_variance,
    of_variables.excess_variance as variable_excess_variance
from rates
left join of_rows on rates.rate_row = of_rows.figure
left join of_rows as reference on rates.reference_row = reference.figure
left join of_variables on rates.reference_row = of_variables.figure
