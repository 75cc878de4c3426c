-- A fitted ratio can't be recomputed from rounded counts, so it needs ten times the threshold.
select
    *,
    {{ key_of(['period', 'sex', 'level', 'age'], 'people') }} as people_key,
    coalesce(fewest_deaths < 10 * {{ release_rules().least }}, false) as is_thin
from {{ ref('subpopulation_fits') }}
