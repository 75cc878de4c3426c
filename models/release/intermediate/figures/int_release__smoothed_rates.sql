-- The smoothed rates, moved as the rounding moves their counts. One row for each period, population group, region, sex
-- and age.
--
-- A smoothed rate rests on its whole fit, so it stays where its own count is suppressed. Its plain version is the
-- number of deaths that would be as precise.
with cells as (
    select
        fits.*,
        cells.person_years as new_years,
        cells.has_total,
        cells.is_named,
        worth(fits.mx_low, fits.mx_high, fits.deaths) as plain,
        greatest(plain + coalesce(cells.new_deaths - fits.deaths, 0), plain / 3) as new_plain,
        new_plain / plain as factor
    from {{ ref('int_smoothing__age_fits') }} as fits
    inner join {{ ref('int_release__registered_cells') }} as cells using (period, population_group, region, sex, age)
    where cells.source = 'smoothed'
)

select
    * replace (
        new_years as person_years,
        mx * factor as mx,
        moved_limit(mx_low, mx, factor, 1 / sqrt(factor), 1 / new_plain) as mx_low,
        moved_limit(mx_high, mx, factor, 1 / sqrt(factor), 1 / new_plain) as mx_high
    ),
    ln(moved_limit(mx_high, mx, 1, 1 / sqrt(factor), 1 / new_plain) / mx) / ln(mx_high / mx) as stretch
from cells
