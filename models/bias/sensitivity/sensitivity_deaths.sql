select deaths.*
from {{ ref('death_cells') }} as deaths
inner join {{ ref('settings') }} as settings on deaths.weighting = {{ linkage_weighting('settings') }}
