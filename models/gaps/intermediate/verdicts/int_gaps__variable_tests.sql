-- The chance of seeing such differences between a variable's levels if they had the same death rates. One row for each
-- cohort, weighting, sex, age range and variable with two levels to compare.
--
-- Each level has a ratio r of deaths to expected deaths, which is as precise as `size` deaths. There are two tests:
--     as a whole    the slope of r on rank if the variable is ordered, and otherwise the chi-square of r
--     each part     r in a part against r in the rest, by the deviance, times the number of parts
-- A part is one level, or the levels past some point of a scale. The two p-values are joined by Simes's rule. With two
-- levels there is only one test.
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
        sum(size) over same_variable as whole_size,
        {{ weighted_mean('r', 'size', 'same_variable') }} as mean_r,
        r - {{ weighted_mean('r', 'chi_size', 'same_variable') }} as from_mean,
        place - {{ weighted_mean('place', 'ranked_size', 'same_variable') }} as from_middle
    from sized
    window same_variable as (partition by total_row, variable)
    qualify count(*) over same_variable > 1 and mean_r > 0
),

parts as (
    select
        total_row,
        variable,
        whole_size,
        mean_r,
        size,
        r,
        linked_deaths
    from centred
    union all
    select
        total_row,
        variable,
        whole_size,
        mean_r,
        sum(size) over from_far_end,
        {{ weighted_mean('r', 'size', 'from_far_end') }},
        sum(linked_deaths) over from_far_end
    from centred
    where rank is not null
    window from_far_end as (partition by total_row, variable order by rank desc)
    qualify count(*) over from_far_end between 2 and count(*) over (partition by total_row, variable) - 2
),

deviances as (
    select
        *,
        whole_size - size as other_size,
        -- Deaths are whole numbers, so half a death is moved towards the mean.
        r - sign(r - mean_r) * least(0.5 / size, abs(r - mean_r)) as own_r,
        mean_r + (mean_r - own_r) * size / other_size as other_r,
        2 * size * own_r * ln(greatest(own_r / mean_r, 1e-300))
        + 2 * other_size * other_r * ln(greatest(other_r / mean_r, 1e-300)) as deviance
    from parts
),

furthest as (
    select
        total_row,
        variable,
        count(*) as parts,
        sqrt(greatest(max(deviance) filter (greatest(linked_deaths, size) >= {{ fewest_for_a_claim() }}), 0)) as furthest
    from deviances
    group by total_row, variable
),

statistics as (
    select
        total_row,
        variable,
        weightings.degrees_of_freedom as freedom,
        count(*) as levels,
        count(rank) > 1 as is_ordered,
        nullif(greatest(count(*) filter (chi_size > 0) - 1, 0), 0) as terms,
        sum(ranked_size * from_middle * r) / nullif(sqrt(sum(ranked_size * from_middle ** 2 * mean_r)), 0) as slope,
        sum(chi_size * from_mean ** 2 / mean_r) / terms as spread
    from centred
    inner join {{ ref('cohort_weightings') }} as weightings using (cohort, weighting)
    group by total_row, variable, freedom
),

scores as (
    select
        *,
        {{ z_of_t('furthest', 'freedom') }} as part_z,
        coalesce({{ z_of_t('slope', 'freedom') }}, 0) as slope_z,
        greatest({{ z_of_f('spread', 'terms', 'freedom') }}, 0) as spread_z,
        {{ two_sided_p('part_z') }} as part_p,
        if(is_ordered, {{ two_sided_p('slope_z') }}, {{ two_sided_p('spread_z') }} / 2) as whole_p,
        -- With few levels the parts show nearly any pattern, so they take more of the allowance.
        if(levels > 5, 0.5, 0.25) as whole_share
    from statistics
    inner join furthest using (total_row, variable)
)

select
    total_row,
    variable,
    levels,
    case
        when levels = 2 then part_p
        else least(whole_p / whole_share, parts * part_p / (1 - whole_share), greatest(whole_p, parts * part_p), 1)
    end as p_value
from scores
