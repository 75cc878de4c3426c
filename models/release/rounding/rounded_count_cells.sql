{%- set rules = release_rules() -%}

select
    period,
    population_group,
    region,
    sex,
    age,
    width,
    ax,
    is_gathered,
    is_shared_out,
    cells.deaths as exact_deaths,
    {{ rounded('cells.deaths', count_key('deaths'), rules.base) }} as deaths,
    {{ rounded_exposure(rules) }} as person_years
from {{ ref('life_table_cells') }} as cells
where exists (select 1 from {{ ref('release_draws') }})
