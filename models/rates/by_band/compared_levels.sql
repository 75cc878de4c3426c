select
    profile,
    level_number
from {{ ref('profile_levels') }}
where is_compared
