{%- set rules = release_rules() %}

{% call released(
    safe=['cohort', 'variable', 'death_record_level', 'census_level'],
    counts={'linked_deaths': 'linked_key'},
    derived={'share': 'least(linked_deaths / rounded_total, 1)'},
    suppress='linked_deaths + rounded_total is null'
) %}
    select
        classes.*,
        {{ shown('totals.death_record_deaths', 'totals.death_record_key', rules) }} as rounded_total
    from {{ ref('linked_death_classes') }} as classes
    inner join {{ ref('coding_totals') }} as totals
        on classes.cohort = totals.cohort and classes.variable = totals.variable and classes.death_record_level = totals.level
{% endcall %}
