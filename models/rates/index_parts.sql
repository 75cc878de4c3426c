-- Each level's part in each index: how far its deaths move it, and its own term of the variance.
-- The index itself and its shared term are the same in all of its rows.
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

by_stratum as (
    select
        cells.index_id
        {%- for index in indices %},
        sum(terms.shared * cells.on_{{ index }}) as {{ index }}
        {%- endfor %}
    from ({{ shared_terms() }}) as terms
    inner join cells on terms.rate_id = cells.rate_id and terms.band = cells.band
    where terms.shared > 0
    group by cells.index_id, terms.stratum
),

shared as (
    select
        index_id
        {%- for index in indices %},
        sum({{ index }} * {{ index }}) as {{ index }}_shared
        {%- endfor %}
    from by_stratum
    group by index_id
)

select * from levels
left join shared using (index_id)
