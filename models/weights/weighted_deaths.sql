-- Every death record with its weights. `record_key` depends on what the record says and on
-- nothing else, so its sum over a cell identifies the cell's people for random rounding.
{%- set content = [
    'cohort', 'linked', 'sex', 'age_at_census', 'ethnicity', 'deprivation', 'rurality', 'region',
    'occupation_class', 'cause'
] %}

select
    deaths.*,
    weights.stratum,
    cast(case when deaths.linked then 1 else 0 end as double) as unweighted,
    weights.{{ weights() | join(', weights.') }},
    {{ key_of("concat_ws('|', deaths." ~ content | join(', deaths.') ~ ')', 'deaths.n') }} as record_key
from {{ ref('input_deaths') }} as deaths
inner join {{ ref('death_weights') }} as weights on deaths.cohort = weights.cohort and deaths.death_id = weights.death_id
