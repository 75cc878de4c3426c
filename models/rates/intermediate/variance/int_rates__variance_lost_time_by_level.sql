-- The terms that uncertain person-time adds to a variance, since the weights change both deaths and the time that they
-- lose. One row for each level, cause and pair of age bands.
--
-- Within each row of int_rates__variance_cells, the time lost in one band is multiplied by the deaths in the other
-- band, and by the time lost in the other band. Each product is weighted by the row's added_variance.
with compared_levels as (
    select
        profile,
        level_number
    from {{ ref('profile_levels') }}
    where is_compared
),

lost as (
    select
        cells.*,
        cell_bands.band_id as other_band_id,
        cells.added_variance * {{ lost_time_in_band() }} as other_years
    from {{ ref('int_rates__variance_cells') }} as cells
    inner join {{ ref('int_rates__variance_cell_bands') }} as cell_bands using (cohort, weighting, sex, first_age, last_age)
    where other_years <> 0
),

pairs as (
    select
        profile,
        cause_number,
        is_further,
        band_id,
        other_band_id,
        other_years * {{ dies_in_band() }} as deaths_by_years,
        other_years * if(is_further, 0, {{ lost_time_in_band() }}) as years_by_years
    from lost
    inner join {{ ref('int_rates__variance_cell_bands') }} using (cohort, weighting, sex, first_age, last_age)
)

select
    levels.level_number,
    pairs.cause_number,
    pairs.is_further,
    pairs.band_id,
    pairs.other_band_id,
    sum(pairs.deaths_by_years) as deaths_by_years,
    sum(pairs.years_by_years) as years_by_years
from pairs
inner join compared_levels as levels on pairs.profile = levels.profile
group by all
