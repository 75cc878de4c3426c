{% call released(
    safe=['analysis', 'cohort', 'level'],
    counts={'actual_deaths': 'actual_key', 'linked_deaths': 'linked_key'},
    coarse=and_limits('ratio'),
    suppress='is_small'
) %}
    select
        * exclude (ratio),
        people as actual_deaths,
        {{ with_interval('ratio', 'ratio', 'log_variance', on_log=true) }}
    from {{ ref('rounded_fits') }}
    where fit = 'linkage'
{% endcall %}
