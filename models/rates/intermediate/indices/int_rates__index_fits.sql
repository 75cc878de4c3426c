-- The slope and relative indices of inequality, and how far one more death in an age band moves each. One row for each
-- index, ranked level and age band.
--
-- A level's midpoint is its position in the population, from 0 for the most advantaged to 1.
--
-- linear: standardised rates regressed on midpoints, weighted by population (Mackenbach and Kunst 1997).
-- poisson: a rate for each age band times exp(slope * midpoint) (Moreno-Betancur and others 2015). The bands'
-- rates have a closed form given the slope, so the fit is Newton's method in one unknown.
with recursive levels as (
    select
        rate_row,
        group_id,
        cause_number,
        min(rate_row) over same_index as index_row,
        rate,
        person_years / sum(person_years) over same_index as share,
        (sum(person_years) over (partition by total_row, variable order by rank) - person_years / 2)
        / sum(person_years) over same_index as midpoint
    from {{ ref('int_rates__standardised') }}
    where rank is not null and (person_years > 0 or is_unknown)
    window same_index as (partition by total_row, variable)
    qualify not bool_or(is_unknown) over same_index
),

cells as (
    select
        levels.*,
        cells.band,
        cells.standard_share,
        cells.age_factor,
        cells.person_years,
        cells.deaths,
        cells.death_rate,
        cells.influence
    from levels
    inner join {{ ref('int_rates__by_band') }} as cells on levels.rate_row = cells.rate_row
    where cells.person_years > 0
),

lines as (
    select
        index_row,
        sum(share * (midpoint - 0.5) ** 2) as spread,
        case when count(rate) = count(*) and count(*) > 1 then sum(share * (midpoint - 0.5) * rate) / spread end as rise,
        sum(share * rate) - rise / 2 as best_rate
    from levels
    group by index_row
),

bands as (
    select
        index_row,
        band,
        min(standard_share) as standard_share,
        min(age_factor) as age_factor,
        sum(deaths) as deaths,
        sum(deaths * midpoint) as rank_of_deaths,
        list(midpoint order by rate_row) as midpoints,
        list(person_years order by rate_row) as person_years
    from cells
    group by index_row, band
),

-- Each step finds the moments of the midpoints at the last step's slope, and moves the slope on.
steps (index_row, band, step, total, mean_rank, information, change, slope) as (
    select
        index_row,
        band,
        0,
        0e0,
        0e0,
        0e0,
        0e0,
        0e0
    from bands
    union all
    select
        index_row,
        band,
        step + 1 as next_step,
        total,
        mean_rank,
        sum(deaths * (mean_square - mean_rank ** 2)) over same_index as information,
        sum(rank_of_deaths - deaths * mean_rank) over same_index / case when information > 1e-9 then information end as change,
        slope + greatest(-2, least(2, coalesce(change, 0))) as next_slope
    from (
        select
            bands.index_row,
            bands.band,
            bands.deaths,
            bands.rank_of_deaths,
            last.step,
            last.slope,
            list_transform(range(1, len(midpoints) + 1), lambda i: person_years[i] * exp(last.slope * midpoints[i])) as expected,
            list_sum(expected) as total,
            list_inner_product(expected, midpoints) / list_sum(expected) as mean_rank,
            list_inner_product(expected, list_transform(midpoints, lambda x: x * x)) / list_sum(expected) as mean_square
        from (select
            index_row,
            band,
            step,
            slope
        from steps
        where step < 9) as last
        inner join bands on last.index_row = bands.index_row and last.band = bands.band
    ) as moments
    window same_index as (partition by index_row)
),

fitted as (
    select
        steps.index_row,
        steps.band,
        steps.mean_rank,
        steps.information,
        bands.deaths / steps.total as rate_at_best,
        case when abs(steps.change) < 1e-7 then steps.slope end as log_rii,
        100000 * bands.standard_share / bands.age_factor / steps.total as per_death,
        sum(bands.standard_share) over same_index > 1 - 1e-9 as has_every_band,
        sum(per_death * bands.deaths) over same_index as best_rate,
        sum(per_death * bands.deaths * steps.mean_rank) over same_index as best_rate_drift
    from steps
    inner join bands on steps.index_row = bands.index_row and steps.band = bands.band
    where steps.step = 9
    window same_index as (partition by steps.index_row)
)

select
    cells.index_row,
    cells.rate_row,
    cells.group_id,
    cells.cause_number,
    cells.band,
    cells.deaths,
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
inner join lines on cells.index_row = lines.index_row
inner join fitted on cells.index_row = fitted.index_row and cells.band = fitted.band
