-- The recommended death rates of females and of males. One row for each design, year, variable, level and sex.
--
-- They are chosen in int_bi__rates. The release runs this file again, on the released figures.
select * exclude (part, sum_note, cause, cause_label, adjusted_for)
from {{ ref('int_bi__rates') }}
where part = 'by sex'
order by design, year, variable, sex, sort_order
