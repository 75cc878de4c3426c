-- The first age, the open band and the end of each group's released life table. One row for each cohort, weighting,
-- sex, variable and level.
--
-- They follow the rules of int_gaps__life_table_limits, but from the deaths to expect, and not from those that happened.
-- A census has only the var weighting, and the weighting that the schema bi shows.
with rates as (
    select * from {{ ref('int_release__rate_keys') }}
    where
        is_for_life_table and cause_number = 0
        and (cohort, weighting) in (
            select (cohort, weighting) from {{ ref('cohort_weightings') }}
            where is_chosen
            union all
            select (cohort, weighting) from {{ ref('int_bi__years') }}
        )
),

expected as {{ expected_by_band('rates') }}

select
    tables.*,
    covered.sure_end
from {{ recomputed(
    'int_gaps__life_table_limits',
    int_rates__rate_keys='rates',
    int_rates__by_band='expected',
    covered_ages=ref('int_release__covered_ages'),
    int_rates__age_bands=ref('int_rates__age_bands'),
    cohort_weightings=ref('cohort_weightings'),
    settings=ref('settings')
) }} as tables
inner join {{ ref('int_release__covered_ages') }} as covered using (cohort, design, sex, variable)
