-- The vars of the build as typed columns, and a few facts about the inputs. It has one row. The measures know nothing
-- else of the plan.
-- depends_on: {{ ref('build_info') }}
{%- set plan = plan() %}

select
    {{ has_column(plan, 'deaths', 'cause') }} as has_causes,
    {{ has_column(plan, 'mortality_counts', 'person_years') }} as counts_have_years,
    *
from {{ ref('stg_settings').render() }}
