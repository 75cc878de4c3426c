select
    broad_cause as cause,
    cast(row_number() over (order by broad_cause) as int) as cause_number
from (
    select broad_cause from {{ ref('input_causes') }}
    union
    select broad_cause from {{ ref('death_cells') }}
)
