-- The age band that each age falls in, and that band's weight in the standard population. One row for each banding, age
-- range and age.
--
-- An age range that cuts a band takes its part of the band's weight. Ages that the standard lacks have no weight. An
-- age band of the counts joins the standard's band in which it starts, and brings the weight of all its own ages.
--
-- Rows marked is_for_life_table hold the age bands of the groups' life tables. They have no age range, and no rates are
-- made from them. Counts keep their own bands. People have wide bands, which are 0, 1-4, 5-9 and so on to 100+, cut
-- also where an age range or the open band starts or ends. At the youngest and oldest ages of a variable, the wide
-- bands are cut again into single years: see int_gaps__life_table_bands.
with ranges as (
    select unnest(list_prepend('all', age_ranges)) as age_range from {{ ref('settings') }}
),

chosen as (
    select
        bands.*,
        max(bands.age) filter (bands.age <= greatest(coalesce(settings.open_age, 999), {{ oldest_ages() }})) over () as top_band
    from {{ ref('stg_standard_populations') }} as bands
    inner join {{ ref('settings') }} as settings on bands.standard = settings.standard_population
    where bands.standard <> 'cohort'
),

-- Ages past the var open_age may be top-coded, so the standard's bands from 85 are joined there.
standard as (
    select
        least(age, top_band) as band,
        coalesce(lead(min(age)) over (order by min(age)) - 1, arg_max_null(if(age_to > age, age_to, null), age)) as last_age,
        sum(weight) as weight
    from chosen
    group by band
),

cells as (
    select * from {{ ref('age_cells') }}
),

ages as (
    select
        cells.banding,
        ranges.age_range,
        cells.age as cell_age,
        cells.end_age,
        ages.age,
        {{ is_in_range('ages.age', 'ranges.age_range') }} as is_in_range,
        standard.band as own_band,
        standard.weight,
        standard.last_age - standard.band + 1 as band_years
    from cells
    cross join ranges
    inner join {{ ref('int_staging__single_ages') }} as ages on cells.age <= ages.age and cells.end_age > ages.age
    left join standard on ages.age between standard.band and coalesce(standard.last_age, 999)
    qualify bool_or(is_in_range) over (partition by cells.banding, ranges.age_range, cells.age)
),

-- The standard's open band can't be divided, so the cells within it all join the first that reaches it.
weighed as (
    select
        *,
        weight / coalesce(band_years, count(*) over same_band) as age_weight,
        case when band_years is null and weight is not null then min(cell_age) over same_band end as first_open_cell
    from ages
    window same_band as (partition by banding, age_range, own_band)
),

banded as (
    select
        banding,
        age_range,
        cell_age as age,
        min(end_age) as end_age,
        coalesce(min(first_open_cell), cell_age) as leading_age,
        arg_min_null(own_band, weighed.age) as first_band,
        coalesce(sum(age_weight), 0) as cell_weight,
        not bool_and(is_in_range) as is_cut
    from weighed
    group by banding, age_range, cell_age
),

named as (
    select
        own.*,
        coalesce(leading_cell.first_band, -1 - least(own.age // 5, 17)) as band
    from banded as own
    inner join banded as leading_cell
        on own.banding = leading_cell.banding and own.age_range = leading_cell.age_range and own.leading_age = leading_cell.age
),

life_table_cuts as (
    select
        unnest([1, open_age] || range(0, 101, 5)) as age,
        true as is_wide
    from {{ ref('settings') }}
    union
    select
        unnest([{{ first_age_of('age_range') }}, {{ last_age_of('age_range') }} + 1]) as age,
        true as is_wide
    from ranges
    union
    select
        unnest([first_age] || range(96, 100) || range(first_age, {{ end_of_entry('first_age') }})) as age,
        false as is_wide
    from {{ ref('covered_ages') }}
    where design <> 'counts'
)

select
    banding,
    age_range,
    false as is_for_life_table,
    age,
    end_age,
    band,
    sum(cell_weight) over same_band as standard_weight,
    banding = 0 and age = min(age) over same_band and count(*) over same_band > 2 and band >= 0 as starts_wide_band,
    bool_or(is_cut) over (partition by banding, age_range) as cuts_a_cell,
    band as wide_band
from named
window same_band as (partition by banding, age_range, band)

union all

select
    cells.banding,
    null as age_range,
    true as is_for_life_table,
    cells.age,
    cells.end_age,
    cast(if(cells.banding = 0, max(cuts.age), cells.age) as int) as band,
    0e0 as standard_weight,
    false as starts_wide_band,
    false as cuts_a_cell,
    cast(if(cells.banding = 0, max(cuts.age) filter (cuts.is_wide), cells.age) as int) as wide_band
from cells
inner join life_table_cuts as cuts on cells.age >= cuts.age
group by cells.banding, cells.age, cells.end_age
