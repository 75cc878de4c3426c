-- The years of the schema bi, with the deaths that rounding can hide in a count. One row for each design and year.
select years.* replace (rules.slack as rounding_slack)
from {{ ref('int_bi__years') }} as years
cross join {{ ref('int_release__settings') }} as rules
