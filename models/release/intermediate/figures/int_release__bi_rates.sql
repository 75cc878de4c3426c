-- The recommended rates, from the released figures. One row for each design, year, variable and level: in all, for each
-- sex, and for each broad cause.
--
-- A gap is clear only if the exact figures show it too.
select rates.* replace (rates.is_clear and exact.is_clear is true as is_clear)
from {{ recomputed(
    'int_bi__rates',
    gap_verdicts=ref('release_gap_verdicts'),
    adjusted_rates=ref('release_adjusted_rates'),
    mortality_rates=ref('release_mortality_rates'),
    bi_levels=ref('release_bi_levels'),
    int_bi__years=ref('int_release__bi_years'),
    int_bi__ages=ref('int_release__bi_ages'),
    int_bi__labels=ref('int_bi__labels'),
    stg_causes=ref('stg_causes')
) }} as rates
left join {{ ref('int_bi__rates') }} as exact using (design, year, variable, level, sex, cause)
