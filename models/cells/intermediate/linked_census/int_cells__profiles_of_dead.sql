-- Maps the full profile of a person who died, which has every variable, to their profile in each tabulation. One row
-- for each full profile and tabulation.
{%- set plan = plan() %}

with profiles as (
    select * from {{ ref('int_cells__census_profiles') }}
    where coding = 'census'
),

wholes as (
    select
        {%- for name, id in profile_columns(plan, is_base=true).items() %}
        {{ tabulated(plan, name, 'profiles.' ~ id, 'tabulations.tabulation') }} as {{ id }},
        {%- endfor %}
        profiles.profile as whole_profile,
        tabulations.tabulation
    from profiles
    cross join (select distinct tabulation from profiles) as tabulations
    where profiles.tabulation = 0 and tabulations.tabulation > 0
)

select
    whole_profile,
    tabulation,
    profiles.profile
from wholes
inner join profiles using (tabulation, {{ profile_columns(plan, is_base=true).values() | join(', ') }})
