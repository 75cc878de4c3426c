-- Each age of each age range, with its band of the standard population and that band's weight.
-- A range that cuts a band takes its part of the weight. Ages that the standard lacks have none.
{%- set plan = plan() %}

with ranges as (
    select 'all' as age_range, 0 as first_age, 999 as last_age
    {%- for name, (first_age, last_age) in plan.age_ranges.items() %}
    union all
    select '{{ name }}', {{ first_age }}, {{ last_age }}
    {%- endfor %}
),

standard as (
    select
        age as band,
        coalesce(lead(age) over (order by age) - 1, case when age_to > age then age_to end) as last_age,
        weight
    from {{ ref('input_standard_populations') }}
    where standard = {{ sql_text(plan.settings.standard_population or '') }} and standard <> 'cohort'
),

banded as (
    select
        ranges.age_range,
        ages.age,
        coalesce(standard.band, -1 - least(ages.age // 5, 17)) as band,
        standard.weight,
        standard.last_age - standard.band + 1 as band_years
    from ranges
    inner join {{ ref('single_ages') }} as ages on ages.age between ranges.first_age and ranges.last_age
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
