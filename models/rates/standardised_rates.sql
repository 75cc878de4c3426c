-- Direct standardisation: the rate is the sum over age bands of the standard's share times the band's death
-- rate. Indirect: the deaths expected at the rates of the whole cohort, and at those of the reference level.
-- by_band/rate_cells has each band's standard_share, and its death_rate, which is deaths over person-years.
with rates as (
    select * from {{ ref('rate_rows') }}
),

cells as (
    select * from {{ ref('rate_cells') }}
),

sums as (
    select
        cells.rate_row,
        -- Null unless the level has person-time in every band of the standard.
        case
            when sum(cells.standard_share) filter (cells.person_years > 0) > 1 - 1e-9
                then 100000 * sum(cells.standard_share * cells.death_rate)
        end as rate,
        sum(cells.deaths) as deaths,
        {{ floored_years('sum(cells.signed_years)', 'sum(cells.years_of_dead)') }} as person_years,
        greatest(sum(cells.years_of_dead - cells.signed_years), 0) as overdrawn_years,
        min(cells.signed_years - cells.years_of_dead) < -1e-6 as is_overdrawn,
        sum(cells.deaths) / nullif(sum(cells.unweighted_deaths), 0) as mean_weight,
        cast(sum(cells.linked_deaths) as bigint) as linked_deaths,
        cast(sum(cells.linked_key) as bigint) as linked_key,
        sum(cells.deaths * cells.influence ** 2) as frequency_variance,
        max(cells.influence) as largest_influence,
        bool_or(cells.standard_share = 0 and cells.person_years > 0) as is_beyond_standard,
        bool_or(cells.is_barely_reached) as is_barely_reached,
        sum(cells.person_years * total.death_rate) as expected_deaths,
        case
            when bool_and(reference.death_rate is not null or cells.person_years = 0)
                then sum(cells.person_years * reference.death_rate)
        end as deaths_at_reference_rates
    from cells
    inner join rates on cells.rate_row = rates.rate_row
    inner join cells as total on rates.total_row = total.rate_row and cells.band = total.band
    left join cells as reference on rates.reference_row = reference.rate_row and cells.band = reference.band
    group by cells.rate_row
)

select
    rates.*,
    sums.* exclude (rate_row),
    -- What a death would have weighed, for a row that has none: the mean of the nearest deaths that there are.
    coalesce(
        max(sums.mean_weight) filter (rates.cause = 'all') over (partition by rates.series),
        max(sums.mean_weight) filter (rates.variable = 'all') over (partition by rates.total_row),
        max(sums.mean_weight) filter ((rates.variable, rates.sex, rates.age_range, rates.cause) = ('all', 'all', 'all', 'all'))
            over (partition by rates.cohort, rates.weighting),
        1
    ) as likely_weight
from rates
left join sums on rates.rate_row = sums.rate_row
