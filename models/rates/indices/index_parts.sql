-- Each level's part in each index: how far its deaths move it, and their own term of the variance.
-- The index itself and its variance are the same in all of its rows.
with cells as (
    select * from {{ ref('index_terms') }}
),

levels as (
    select
        index_row,
        rate_row,
        min(linear_sii) as linear_sii,
        sum(deaths * on_linear_sii) as linear_sii_effect,
        sum(own * on_linear_sii * on_linear_sii) as linear_sii_own,
        min(linear_rii) as linear_rii,
        sum(deaths * on_linear_rii) as linear_rii_effect,
        sum(own * on_linear_rii * on_linear_rii) as linear_rii_own,
        min(poisson_sii) as poisson_sii,
        sum(deaths * on_poisson_sii) as poisson_sii_effect,
        sum(own * on_poisson_sii * on_poisson_sii) as poisson_sii_own,
        min(poisson_rii) as poisson_rii,
        sum(deaths * on_poisson_rii) as poisson_rii_effect,
        sum(own * on_poisson_rii * on_poisson_rii) as poisson_rii_own
    from cells
    group by index_row, rate_row
),

-- A lost year moves an index as much as the deaths that its method expects in a year.
influences as (
    select
        index_row as figure,
        rate_row,
        series,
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
    levels.*,
    of_indices.* exclude (figure)
from levels
inner join of_indices on levels.index_row = of_indices.figure
