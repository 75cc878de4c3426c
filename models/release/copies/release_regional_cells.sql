{% call released(
    safe=['cohort', 'region', 'sex', 'age_group', 'ethnicity', 'income'],
    counts={'linked_deaths': 'linked_key', 'deaths': 'linked_key'},
    derived={'person_years': 'person_years', 'shrinkage': 'round(shrinkage, 2)'}
) %}
    select * from {{ ref('rounded_regional') }}
    -- A row for a small cell would show that someone of its kind exists.
    where method = 'cell' and rounded_linked is not null
{% endcall %}
