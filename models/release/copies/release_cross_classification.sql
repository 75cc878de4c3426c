{%- set rules = release_rules() %}

{% call released(
    safe=['cohort', 'variable', 'death_record_level', 'census_level'],
    counts={'linked_deaths': 'linked_key'},
    derived={'share': 'least(linked_deaths / rounded_total, 1)'},
    suppress='linked_deaths + rounded_total is null'
) %}
    -- Every pair of levels has a row, or the absence of one would show a count of 0.
    with pairs as (
        select
            cohort,
            variable,
            totals.level as death_record_level,
            others.level as census_level,
            {{ shown('totals.death_record_deaths', 'totals.death_record_key', rules) }} as rounded_total
        from {{ ref('coding_totals') }} as totals
        inner join {{ ref('coding_totals') }} as others using (cohort, variable)
    )

    select * from pairs
    left join {{ ref('linked_death_classes') }} using (cohort, variable, death_record_level, census_level)
{% endcall %}
