select distinct
    cause as broad_cause,
    cause_number
from {{ ref('rate_rows') }}
where cause_number > 0 and cause_number < {{ first_further_cause() }}
