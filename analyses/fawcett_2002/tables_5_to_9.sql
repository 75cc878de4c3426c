-- Deaths, and the percentage linked, by age, sex and ethnicity. Table 8 is by sole ethnicity.
{%- set ids = plan().variables.ids %}

{%- for coding in ['ethnicity'] + (['sole_ethnicity'] if 'sole_ethnicity' in ids else []) %}
{{ 'union all' if not loop.first }}
select
    cohort,
    '{{ coding }}' as coding,
    age_band,
    sex,
    {{ ids.get(coding, 'ethnicity') }} as ethnic_group,
    sum(n) as actual_deaths,
    round(100 * sum(n * cast(linked as int)) / sum(n)) as percent_linked
from {{ ref('input_deaths') }}
where ethnic_group <> 'missing'
group by all
{%- endfor %}
order by all
