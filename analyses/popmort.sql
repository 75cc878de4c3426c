-- Expected survival by income, with the column names and sex codes of Stata's strs and stpp.
select
    year as _year,
    case sex when 'male' then 1 else 2 end as sex,
    age as _age,
    level as income,
    prob,
    rate
from {{ ref('expected_survival') }}
where breakdown = 'income'
order by all
