{% call released(
    safe=['cohort', 'variable', 'level'],
    counts={'census_deaths': 'census_key', 'death_record_deaths': 'death_record_key'},
    derived={'ratio': 'census_deaths / death_record_deaths'}
) %}
    select
        *,
        cast(null as string) as note
    from {{ ref('coding_totals') }}
{% endcall %}
