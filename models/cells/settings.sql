-- Each var as a typed column, and two facts about the inputs. Past the cells, this is all that a model knows of the plan.
-- depends_on: {{ ref('build_info') }}
{%- set plan = plan() %}

select
    {{ has_column(plan, 'deaths', 'cause') }} as has_causes,
    {{ has_column(plan, 'mortality_counts', 'person_years') }} as counts_have_years,
    *
from {{ ref('stg_settings').render() }}
