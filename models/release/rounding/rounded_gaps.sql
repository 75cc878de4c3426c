select
    gaps.*,
    own.is_thin or reference.is_thin as is_thin
from {{ recomputed('level_gaps', group_tables=ref('rounded_tables'), group_fits=ref('rounded_group_fits')) }} as gaps
inner join {{ ref('rounded_tables') }} as own on gaps.series = own.series
inner join {{ ref('rounded_tables') }} as reference on gaps.reference_series = reference.series
