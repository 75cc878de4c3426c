select * from {{ ref('subpopulation_fits') }}
order by period, sex, breakdown, level, age
