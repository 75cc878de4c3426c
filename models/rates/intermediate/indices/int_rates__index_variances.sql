-- The slope and relative indices of inequality by both methods, with their variances. One row for each cohort,
-- weighting, sex, age range, cause and ordered variable.
with cells as (
    select * from {{ ref('int_rates__index_fits') }}
),

estimates as (
    select
        index_row,
        min(linear_sii) as linear_sii,
        min(linear_rii) as linear_rii,
        min(poisson_sii) as poisson_sii,
        min(poisson_rii) as poisson_rii
    from cells
    group by index_row
),

-- A lost year moves an index as much as the deaths that its method expects in a year.
influences as (
    select
        index_row as figure,
        rate_row,
        group_id,
        cause_number,
        band,
        on_linear_sii as linear_sii_per_death,
        on_linear_sii * linear_rate as linear_sii_per_year,
        on_linear_rii as linear_rii_per_death,
        on_linear_rii * linear_rate as linear_rii_per_year,
        on_poisson_sii as poisson_sii_per_death,
        on_poisson_sii * poisson_rate as poisson_sii_per_year,
        on_poisson_rii as poisson_rii_per_death,
        on_poisson_rii * poisson_rate as poisson_rii_per_year
    from cells
),

of_indices as (
    {{ variances('influences', ['linear_sii', 'linear_rii', 'poisson_sii', 'poisson_rii']) }}
)

select
    estimates.*,
    of_indices.* exclude (figure)
from estimates
inner join of_indices on estimates.index_row = of_indices.figure
