-- Both methods' estimates, and the influence on each of one death in each cell.
--
-- linear: standardised rates regressed on midpoints, weighted by population.
-- poisson: a rate for each age band times exp(slope * midpoint). The bands' rates have a closed
-- form given the slope, so the fit is Newton's method in one unknown.
{%- set steps = 9 %}

with cells as (
    select * from {{ ref('ranked_cells') }}
),

levels as (
    select distinct index_id, rate_id, share, midpoint, rate from cells
),

lines as (
    select
        index_id,
        sum(share * (midpoint - 0.5) ** 2) as spread,
        case when count(rate) = count(*) and count(*) > 1 then sum(share * (midpoint - 0.5) * rate) / spread end as rise,
        sum(share * rate) - rise / 2 as best_rate
    from levels
    group by index_id
),

bands as (
    select
        index_id,
        band,
        min(standard_share) as standard_share,
        sum(deaths) as deaths,
        sum(deaths * midpoint) as rank_of_deaths,
        list(midpoint order by rate_id) as midpoints,
        list(person_years order by rate_id) as person_years
    from cells
    group by index_id, band
),

slopes_0 as (
    select index_id, 0e0 as slope from lines
),

{%- for step in range(steps) %}

fitted_{{ step }} as (
    select
        bands.* exclude (midpoints, person_years),
        slopes.slope,
        list_transform(range(1, len(midpoints) + 1), lambda i: person_years[i] * exp(slopes.slope * midpoints[i])) as expected,
        list_sum(expected) as total,
        list_inner_product(expected, midpoints) / total as mean_rank,
        list_inner_product(expected, list_transform(midpoints, lambda x: x * x)) / total - mean_rank ** 2 as rank_variance
    from bands
    inner join slopes_{{ step }} as slopes on bands.index_id = slopes.index_id
),

slopes_{{ step + 1 }} as (
    select
        index_id,
        sum(deaths * rank_variance) as information,
        sum(rank_of_deaths - deaths * mean_rank) / case when information > 1e-9 then information end as change,
        min(slope) + greatest(-2, least(2, coalesce(change, 0))) as slope
    from fitted_{{ step }}
    group by index_id
),
{%- endfor %}

fitted as (
    select
        fitted.index_id,
        fitted.band,
        fitted.mean_rank,
        slopes.information,
        fitted.deaths / fitted.total as rate_at_best,
        case when abs(slopes.change) < 1e-7 then slopes.slope end as log_rii,
        100000 * fitted.standard_share / fitted.total as per_death,
        sum(fitted.standard_share) over same_index > 1 - 1e-9 as has_every_band,
        sum(per_death * fitted.deaths) over same_index as best_rate,
        sum(per_death * fitted.deaths * fitted.mean_rank) over same_index as best_rate_drift
    from fitted_{{ steps - 1 }} as fitted
    inner join slopes_{{ steps }} as slopes on fitted.index_id = slopes.index_id
    window same_index as (partition by fitted.index_id)
)

select
    cells.index_id,
    cells.rate_id,
    cells.band,
    cells.deaths,
    cells.own_variance,
    cells.death_rate as linear_rate,
    fitted.rate_at_best * exp(fitted.log_rii * cells.midpoint) as poisson_rate,
    lines.rise as linear_sii,
    case when lines.best_rate > 0 and lines.best_rate + lines.rise > 0 then 1 + lines.rise / lines.best_rate end as linear_rii,
    case when fitted.has_every_band then fitted.best_rate * (exp(fitted.log_rii) - 1) end as poisson_sii,
    exp(fitted.log_rii) as poisson_rii,
    cells.influence * cells.share * (cells.midpoint - 0.5) / lines.spread as on_linear_sii,
    (cells.influence * cells.share + on_linear_sii / 2) / (lines.best_rate + lines.rise)
    - (cells.influence * cells.share - on_linear_sii / 2) / lines.best_rate as on_linear_rii,
    (cells.midpoint - fitted.mean_rank) / fitted.information as on_poisson_rii,
    fitted.per_death * (poisson_rii - 1)
    + on_poisson_rii * (fitted.best_rate * poisson_rii - fitted.best_rate_drift * (poisson_rii - 1)) as on_poisson_sii
from cells
inner join lines on cells.index_id = lines.index_id
inner join fitted on cells.index_id = fitted.index_id and cells.band = fitted.band
