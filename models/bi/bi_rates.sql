-- The recommended death rates, for both sexes and all causes. One row for each design, year, variable and level.
--
-- They are chosen in int_bi__rates. The release runs this file again, on the released figures.
select * exclude (part, sum_note, sex, sex_label, cause, cause_label)
from {{ ref('int_bi__rates') }}
where part = 'in all'
order by design, year, variable, sort_order
