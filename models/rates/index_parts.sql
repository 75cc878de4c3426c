-- Each level's part in each index: how far its deaths move it, and their own term of the variance.
-- The index itself and its variance are the same in all of its rows.
{%- set indices = ['linear_sii', 'linear_rii', 'poisson_sii', 'poisson_rii'] %}

with cells as materialized (
    select * from {{ ref('index_terms') }}
),

levels as (
    select
        index_id,
        rate_id
        {%- for index in indices %},
        min({{ index }}) as {{ index }},
        sum(deaths * on_{{ index }}) as {{ index }}_effect,
        sum(own_variance * on_{{ index }} * on_{{ index }}) as {{ index }}_own
        {%- endfor %}
    from cells
    group by index_id, rate_id
),

-- A lost year moves an index as much as the deaths that its method expects in a year.
influences as (
    select
        index_id as figure_id,
        rate_id,
        band
        {%- for index in indices %},
        on_{{ index }} as {{ index }}_per_death,
        on_{{ index }} * {{ index.split('_')[0] }}_rate as {{ index }}_per_year
        {%- endfor %}
    from cells
),

of_indices as (
    {{ variances('influences', indices) }}
)

select
    levels.*,
    of_indices.* exclude (figure_id)
from levels
inner join of_indices on levels.index_id = of_indices.figure_id
