-- The same linked deaths, counted by each record's coding.
select
    cohort,
    variable,
    case when codings.is_census then census_level else death_record_level end as level,
    cast(sum(case when census_level <> death_record_level then linked_deaths else 0 end) as bigint) as disagreeing_deaths,
    {%- for coding, condition in {'census': 'codings.is_census', 'death_record': 'not codings.is_census'}.items() %}
    cast(sum(case when {{ condition }} then linked_deaths else 0 end) as bigint) as {{ coding }}_deaths,
    cast(sum(case when {{ condition }} then linked_key else 0 end) as bigint) as {{ coding }}_key{{ ',' if not loop.last }}
    {%- endfor %}
from {{ ref('linked_death_classes') }}
cross join (values (true), (false)) as codings (is_census)
group by all
