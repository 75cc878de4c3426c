-- The key of every count that a release rounds. A count of person-years takes the key after that
-- of its deaths, so that the two are rounded independently.
{%- set keys = {
    'death_tallies': ['actual_key', 'linked_key'],
    'stratum_counts': ['actual_key', 'linked_key'],
    'pooled_counts': ['actual_key', 'linked_key'],
    'probable_link_tallies': ['linked_key', 'probable_key'],
    'rate_variances': ['linked_key', 'linked_key + 1'],
    'chosen_group_cells': ['linked_key', 'time_key'],
    'regression_fits': ['linked_key'],
    'bias_fits': ['actual_key', 'linked_key'],
    'linked_death_classes': ['linked_key'],
    'coding_totals': ['census_key', 'death_record_key'],
    'subpopulation_counts': ['people_key', 'all_people_key'],
    'life_table_cells': [count_key('deaths'), count_key('person_years')],
    'smoothing_fits': [count_key('deaths'), count_key('person_years')],
    'regional_fits': ['linked_key', 'linked_key + 1'],
    'regional_omissions': ['linked_key', 'people_key']
} %}

with keys as (
    select 0 as cell_key
    {%- for table, columns in keys.items() %}
    union all
    select unnest([{{ columns | join(', ') }}]) from {{ ref(table) }}
    {%- endfor %}
)

select distinct cast(cell_key % {{ key_modulus() }} as bigint) as cell_key
from keys
where cell_key is not null
