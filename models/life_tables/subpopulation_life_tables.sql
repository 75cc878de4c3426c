select * exclude (people, fewest_deaths) from {{ ref('subpopulation_fits') }}
order by period, sex, breakdown, level, age
