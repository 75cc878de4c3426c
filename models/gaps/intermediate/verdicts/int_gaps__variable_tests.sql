-- The chance of seeing such differences between a variable's levels if they had the same death rates. One row for each
-- cohort, weighting, sex, age range and variable with two levels to compare.
--
-- Each level has a ratio r of deaths to expected deaths, which is as precise as `size` deaths. There are two tests:
--     as a whole    the slope of r on rank if the variable is ordered, and otherwise the chi-square of r
--     each level    r against that of all other levels together, by the deviance, times the number of levels
-- The p-value is twice the smaller of the two. With two levels the tests are the same, and it is not doubled.
with sized as (
    select
        *,
        deaths / expected_deaths as r,
        expected_deaths / inflation as size,
        -- The chi-square needs five deaths to be expected.
        size * (size >= 5)::int as chi_size,
        size * (rank is not null)::int as ranked_size,
        sum(person_years * (rank is not null)::int) over (partition by total_row, variable order by rank) - person_years / 2
            as place
    from {{ ref('int_gaps__expected_deaths') }}
),

centred as (
    select
        *,
        {{ weighted_mean('r', 'size', 'same_variable') }} as mean_r,
        r - {{ weighted_mean('r', 'chi_size', 'same_variable') }} as from_mean,
        place - {{ weighted_mean('place', 'ranked_size', 'same_variable') }} as from_middle,
        sum(size) over same_variable - size as other_size,
        -- Half a death is moved to the mean, since deaths are whole.
        r - sign(r - mean_r) * least(0.5 / least(size, other_size) * other_size / (size + other_size), abs(r - mean_r)) as own_r,
        mean_r + (mean_r - own_r) * size / other_size as other_r
    from sized
    window same_variable as (partition by total_row, variable)
    qualify count(*) over same_variable > 1
),

statistics as (
    select
        total_row,
        variable,
        weightings.degrees_of_freedom as freedom,
        count(*) as levels,
        count(rank) as ranked_levels,
        count(*) filter (chi_size > 0) - 1 as terms,
        sum(ranked_size * from_middle * r) / nullif(sqrt(sum(ranked_size * from_middle ** 2 * mean_r)), 0) as slope,
        sum(chi_size * from_mean ** 2 / mean_r) as chi_square,
        sqrt(max(2 * greatest(
            size * own_r * ln(greatest(own_r / mean_r, 1e-300))
            + other_size * other_r * ln(greatest(other_r / mean_r, 1e-300)), 0
        )) filter (greatest(linked_deaths, size) >= {{ fewest_for_a_claim() }})) as furthest
    from centred
    inner join {{ ref('cohort_weightings') }} as weightings using (cohort, weighting)
    where mean_r > 0
    group by total_row, variable, freedom
),

scores as (
    select
        *,
        coalesce({{ z_of_t('furthest', 'freedom') }}, 0) as level_z,
        coalesce(case when ranked_levels > 1 then {{ z_of_t('slope', 'freedom') }} end, 0) as slope_z,
        coalesce(case when terms > 0 then greatest({{ z_of_f('chi_square / terms', 'terms', 'freedom') }}, 0) end, 0) as spread_z,
        {{ two_sided_p('level_z') }} as level_p,
        if(ranked_levels > 1, {{ two_sided_p('slope_z') }}, {{ two_sided_p('spread_z') }} / 2) as whole_p
    from statistics
)

select
    total_row,
    variable,
    levels,
    least(if(levels = 2, level_p, 2 * least(whole_p, levels * level_p)), 1) as p_value
from scores
