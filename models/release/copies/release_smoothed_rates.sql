{% call released(
    safe=['period', 'population_group', 'region', 'sex', 'age', 'width'],
    counts={'deaths': 'deaths_key'},
    derived={
        'person_years': 'case when deaths is not null then person_years end',
        'direct_mx': 'deaths / nullif(person_years, 0)'
    },
    coarse=and_limits('mx'),
    suppress='is_thin'
) %}
    select * from {{ ref('rounded_smoothing') }}
{% endcall %}
