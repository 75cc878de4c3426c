-- The sums and variances behind each row of mortality_rates.
with rates as (
    select * from {{ ref('rate_rows') }}
),

cells as (
    select * from {{ ref('rate_cells') }}
),

sums as (
    select
        cells.rate_id,
        sum(cells.deaths) as deaths,
        sum(cells.person_years) as person_years,
        cast(sum(cells.linked_deaths) as bigint) as linked_deaths,
        cast(sum(cells.linked_key) as bigint) as linked_key,
        sum(cells.own_variance) as own_count_variance,
        sum(cells.deaths * cells.influence) as rate,
        sum(cells.own_variance * cells.influence ** 2) as own_variance,
        sum(cells.deaths * cells.influence ** 2) as frequency_variance,
        max(cells.influence) as largest_influence,
        coalesce(sum(cells.standard_share) filter (cells.person_years > 0) > 1 - 1e-9, false) as has_every_band,
        bool_or(coalesce(cells.standard_share, 0) = 0 and cells.person_years > 0) as is_beyond_standard,
        sum(cells.person_years * total.deaths / nullif(total.person_years, 0)) as expected_deaths,
        case
            when bool_and(coalesce(reference.person_years, 0) > 0 or cells.person_years = 0)
                then sum(cells.person_years * reference.deaths / nullif(reference.person_years, 0))
        end as deaths_at_reference_rates
    from cells
    inner join rates on cells.rate_id = rates.rate_id
    inner join cells as total on rates.total_id = total.rate_id and cells.band = total.band
    left join cells as reference on rates.reference_id = reference.rate_id and cells.band = reference.band
    group by cells.rate_id
),

by_stratum as (
    select
        terms.rate_id,
        terms.stratum,
        sum(terms.shared) as of_count,
        sum(terms.shared * cells.influence) as of_rate
    from ({{ shared_terms() }}) as terms
    inner join cells on terms.rate_id = cells.rate_id and terms.band = cells.band
    where terms.shared > 0
    group by terms.rate_id, terms.stratum
),

-- A stratum's deaths are a fixed total, so two levels that share one err in opposite directions.
shared as (
    select
        by_stratum.rate_id,
        sum(by_stratum.of_count ** 2) as of_count,
        sum(by_stratum.of_rate ** 2) as of_rate,
        sum(by_stratum.of_rate * reference.of_rate) as with_reference
    from by_stratum
    inner join rates on by_stratum.rate_id = rates.rate_id
    left join by_stratum as reference on rates.reference_id = reference.rate_id and by_stratum.stratum = reference.stratum
    group by by_stratum.rate_id
)

select
    rates.*,
    sums.* exclude (rate_id, rate, own_count_variance, own_variance),
    case when sums.has_every_band then sums.rate end as rate,
    sums.own_count_variance - coalesce(shared.of_count, 0) as count_variance,
    sums.own_variance - coalesce(shared.of_rate, 0) as variance,
    -coalesce(shared.with_reference, 0) as covariance
from rates
left join sums on rates.rate_id = sums.rate_id
left join shared on rates.rate_id = shared.rate_id
