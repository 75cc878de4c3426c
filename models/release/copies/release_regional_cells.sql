{% call released(
    safe=['cohort', 'region', 'sex', 'age_group', 'ethnicity', 'income'],
    counts={'linked_deaths': 'linked_key', 'deaths': 'linked_key'},
    derived={'person_years': 'person_years', 'shrinkage': 'round(shrinkage, 2)'}
) %}
    select * from {{ ref('rounded_regional') }}
    where method = 'cell'
{% endcall %}
