-- The recommended death rates from each broad cause. One row for each design, year, variable, level and cause.
--
-- They are chosen in int_bi__rates. The release runs this file again, on the released figures.
select * exclude (part, sum_note, sex, sex_label, variable_differs, shrunken_ratio)
from {{ ref('int_bi__rates') }}
where part = 'by cause'
order by design, year, variable, cause, sort_order
