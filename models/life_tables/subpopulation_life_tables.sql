select * exclude (people, fewest_deaths, rejects_trend, open_hazards) from {{ ref('subpopulation_fits') }}
order by period, sex, breakdown, level, age
