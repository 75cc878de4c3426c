-- People with no linked death, in a few cross-tabulations that between them serve every analysis.
-- One table of all variables at once would have nearly as many rows as the census.
-- Each weighting's _own column is its survivors' part in a variance; see death_cells.
{%- set plan = plan() %}
{%- set coded = coded_columns(plan) | map(attribute='id') | list %}
{%- set power = 2 if plan.settings.variance == 'robust' else 1 %}

with people as (
    select
        census.*,
        profiles.survivor_cell
    from {{ ref('input_census') }} as census
    inner join {{ ref('census_profiles') }} as profiles on {{ same_profile('census', 'profiles') }}
    where not census.died
),

cells as (
    select distinct
        profiles.survivor_cell,
        profiles.cohort,
        profiles.is_followed,
        profiles.sex_code,
        profiles.ethnicity_code,
        weights.{{ weights() | join(', weights.') }},
        1e0 as unweighted
    from {{ ref('census_profiles') }} as profiles
    inner join {{ ref('survivor_weights') }} as weights on profiles.survivor_cell = weights.survivor_cell
),

{%- set sets = [] %}
{%- for cell_set in plan.variables.cell_sets or [{'columns': []}] %}
    {%- do sets.append(columns_of(plan, cell_set.columns).values() | list) %}
{%- endfor %}
{%- set grouped = sets | sum(start=[]) | unique | list %}

counted as (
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
        sum(n) as people
    from people
    group by grouping sets (  -- noqa: PRS
        {%- for ids in sets %}
        (survivor_cell, age{% for id in ids %}, {{ id }}_code{% endfor %}){{ ',' if not loop.last }}
        {%- endfor %}
    )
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
        sum(counted.people * cells.{{ weighting }}) as {{ weighting }},
        sum(counted.people * power(cells.{{ weighting }}, {{ power }})) as {{ weighting }}_own{{ ',' if not loop.last }}
        {%- endfor %}
    from counted
    inner join cells on counted.survivor_cell = cells.survivor_cell
    group by all
)

{%- set sums = [] %}
{%- for weighting in weightings() %}{% do sums.extend([weighting, weighting ~ '_own']) %}{% endfor %}

{{ described_census(plan, 'weighted', ['cell_set', 'cohort', 'is_followed', 'age'] + sums) }}
