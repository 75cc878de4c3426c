-- The share surviving to each age, which the paper's figures draw.
select
    period,
    sex,
    breakdown,
    level,
    age,
    lx / 100000 as surviving
from {{ ref('subpopulation_life_tables') }}
order by all
