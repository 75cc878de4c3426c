-- The people who survive the follow-up, in a few cross-tabulations that between them serve every
-- analysis. One table of all variables at once would have nearly as many rows as the census.
--
-- A cell's survivors are its people less its weighted deaths: those with no linked death, less w - 1
-- for each link. A small cell can so have fewer than none, and only sums of cells are judged.
-- Under person_time: report, those with no linked death have their cohort weights instead.
-- Each weighting's _own column is its survivors' part in a variance; see death_cells.
{%- set plan = plan() %}
{%- set coded = coded_columns(plan) | map(attribute='id') | list %}
{%- set is_by_level = plan.settings.person_time != 'report' %}
{%- set power = 2 if plan.settings.variance == 'robust' else 1 %}

with people as (
    select
        census.*,
        profiles.survivor_cell
    from {{ ref('input_census') }} as census
    inner join {{ ref('census_profiles') }} as profiles on {{ same_profile('census', 'profiles') }}
    where not census.died
),

-- 1 for each weight that a cohort has, and null for one that could not be made.
made as (
    select
        cohort
        {%- for weighting in weights() %},
        max(case when weighting = '{{ weighting }}' and note is null then 1e0 end) as {{ weighting }}
        {%- endfor %}
    from {{ ref('weight_diagnostics') }}
    group by cohort
),

cells as (
    select distinct
        profiles.survivor_cell,
        profiles.cohort,
        profiles.is_followed,
        profiles.sex_code,
        profiles.ethnicity_code,
        {%- for weighting in weights() %}
        {{ 'made.' if is_by_level else 'weights.' }}{{ weighting }},
        {%- endfor %}
        1e0 as unweighted
    from {{ ref('census_profiles') }} as profiles
    inner join {{ ref('survivor_weights') }} as weights on profiles.survivor_cell = weights.survivor_cell
    inner join made on profiles.cohort = made.cohort
),

reweighted as (
    select * from {{ ref('linked_deaths') }}
    where {{ is_by_level }} and greatest(abs({{ weights() | join(' - 1), abs(') }} - 1)) > 1e-9
),

{%- set sets = [] %}
{%- for cell_set in plan.variables.cell_sets or [{'columns': []}] %}
    {%- do sets.append(columns_of(plan, cell_set.columns).values() | list) %}
{%- endfor %}
{%- set grouped = sets | sum(start=[]) | unique | list %}

counted as (
    {%- for table in ['people', 'reweighted'] %}
    {{ 'union all' if not loop.first }}  -- noqa: PRS
    select
        case
            {%- for ids in sets %}
            when true{% for id in ids %} and grouping({{ id }}_code) = 0{% endfor %} then {{ loop.index0 }}
            {%- endfor %}
        end as cell_set,
        survivor_cell,
        age,
        {%- for id in grouped %}
        {{ id }}_code,
        {%- endfor %}
        {%- for weighting in weightings() %}
        {{ '0e0' if table == 'people' else 'sum(n * (' ~ weighting ~ ' - 1))' }} as {{ weighting }}_unlinked_deaths,
        {%- endfor %}
        {{ 'sum(n)' if table == 'people' else '0' }} as people
    from {{ table }}
    group by grouping sets (  -- noqa: PRS
        {%- for ids in sets %}
        (survivor_cell, age{% for id in ids %}, {{ id }}_code{% endfor %}){{ ',' if not loop.last }}
        {%- endfor %}
    )
    {%- endfor %}
),

weighted as (
    select
        counted.cell_set,
        cells.cohort,
        cells.is_followed,
        counted.age,
        {%- for id in coded %}
        {% if id in grouped %}counted.{{ id }}_code{% elif id in ('sex', 'ethnicity') %}cells.{{ id }}_code{% else %}cast(null as int) as {{ id }}_code{% endif %},
        {%- endfor %}
        {%- for weighting in weightings() %}
        sum(counted.people * cells.{{ weighting }} - counted.{{ weighting }}_unlinked_deaths) as {{ weighting }},
        sum(counted.people * power(cells.{{ weighting }}, {{ power }}) - counted.{{ weighting }}_unlinked_deaths)
            as {{ weighting }}_own{{ ',' if not loop.last }}
        {%- endfor %}
    from counted
    inner join cells on counted.survivor_cell = cells.survivor_cell
    group by all
)

{%- set sums = [] %}
{%- for weighting in weightings() %}{% do sums.extend([weighting, weighting ~ '_own']) %}{% endfor %}

{{ described_census(plan, 'weighted', ['cell_set', 'cohort', 'is_followed', 'age'] + sums) }}
