-- Each age of each age range, with its band of the standard population and that band's weight.
-- A range that cuts a band takes its part of the weight. Ages that the standard lacks have none.
with ranges as (
    select unnest(list_prepend('all', age_ranges)) as age_range from {{ ref('settings') }}
),

standard as (
    select
        bands.age as band,
        coalesce(
            lead(bands.age) over (order by bands.age) - 1, case when bands.age_to > bands.age then bands.age_to end
        ) as last_age,
        bands.weight
    from {{ ref('input_rows') }} as bands
    inner join {{ ref('settings') }} as settings on bands.standard = settings.standard_population
    where bands.input = 'standard_populations' and bands.standard <> 'cohort'
),

banded as (
    select
        ranges.age_range,
        ages.age,
        coalesce(standard.band, -1 - least(ages.age // 5, 17)) as band,
        standard.weight,
        standard.last_age - standard.band + 1 as band_years
    from ranges
    inner join {{ ref('single_ages') }} as ages on {{ is_in_range('ages.age', 'ranges.age_range') }}
    left join standard on ages.age between standard.band and coalesce(standard.last_age, 999)
)

select
    age_range,
    age,
    band,
    coalesce(weight * coalesce(count(*) over same_band / band_years, 1), 0) as standard_weight,
    age = min(age) over same_band and count(*) over same_band > 2 and weight is not null as starts_wide_band
from banded
window same_band as (partition by age_range, band)
