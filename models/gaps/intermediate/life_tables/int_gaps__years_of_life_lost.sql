-- The years of life lost, in total and standardised by age, with their variances. One row for each group and cause.
--
-- They are the deaths times the years that each death costs, from int_rates__years_lost_per_death. The columns that end
-- in _most are the most that one more death would add.
with rates as (
    select * from {{ ref('int_rates__variances') }}
),

costs as (
    select
        banding,
        age_range,
        band,
        {{ whole_sum('cost') }} / count(*) as mean_cost
    from {{ ref('int_rates__age_bands') }}
    inner join {{ ref('int_rates__years_lost_per_death') }} using (banding, age)
    inner join (
        select distinct
            banding,
            age
        from {{ ref('person_time') }}
        inner join {{ ref('cohort_weightings') }} using (cohort, weighting)
        where weighting in ('unweighted', 'registered')
    ) as lived using (banding, age)
    group by all
),

cells as (
    select
        cells.*,
        rates.group_id,
        rates.cause_number,
        costs.mean_cost is null and cells.deaths > 0 as lacks_cost,
        coalesce(cells.cost / nullif(cells.deaths, 0), costs.mean_cost, 0) as per_death,
        sum(cells.cost) over (partition by cells.rate_row) / nullif(rates.person_years, 0) as per_year
    from {{ ref('int_rates__by_band') }} as cells
    inner join rates on cells.rate_row = rates.rate_row
    left join costs on rates.banding = costs.banding and rates.age_range = costs.age_range and cells.band = costs.band
),

-- The crude rate is counted here in years, as the total is.
influences as materialized (
    select
        rate_row as figure,
        rate_row,
        group_id,
        cause_number,
        band,
        per_death as total_per_death,
        0e0 as total_per_year,
        per_death as crude_per_death,
        coalesce(per_year, 0) as crude_per_year,
        coalesce(influence * per_death, 0) as standardised_per_death,
        coalesce(influence * per_death * death_rate, 0) as standardised_per_year
    from cells
),

of_rows as (
    {{ variances('influences', ['total', 'crude', 'standardised']) }}
),

-- Those take each death at its band's mean cost, so the spread of costs within bands is added.
sums as (
    select
        rate_row,
        bool_or(lacks_cost) as lacks_cost,
        sum(cost) as total,
        coalesce(sum(unweighted_deaths) filter (cost > 0), 0) as costly_deaths,
        sum(cost * influence) as standardised,
        sum(greatest(own_cost - own * per_death ** 2, 0)) as total_spread,
        sum(greatest(own_cost - own * per_death ** 2, 0) * influence ** 2) as standardised_spread,
        sum(deaths * per_death ** 2) as total_frequency,
        sum(deaths * (per_death * influence) ** 2) as standardised_frequency,
        max(per_death) as total_most,
        max(per_death * influence) as standardised_most
    from cells
    group by rate_row
),

scaled as (
    select
        *,
        rates.deaths is not null and not sums.lacks_cost as is_known
    from rates
    left join sums using (rate_row)
    left join of_rows on rates.rate_row = of_rows.figure
)

select
    rate_row,
    lacks_cost,
    costly_deaths,
    case when is_known then total end as total,
    greatest(total_variance + total_spread, least_scale * total_frequency) as total_variance,
    greatest(crude_variance + total_spread, least_scale * total_frequency) as crude_variance,
    likely_weight * total_most as total_most,
    case when is_known and rate is not null then standardised end as standardised,
    greatest(standardised_variance + standardised_spread, least_scale * standardised_frequency) as standardised_variance,
    likely_weight * standardised_most as standardised_most
from scaled
