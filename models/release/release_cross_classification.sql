{% call released(share='if(linked_deaths > total, 1, linked_deaths / total)') %}
    select
        pairs.*,
        totals.counts['death_record_deaths'] as total
    from {{ named_rows('pair', 'cohort variable death_record_level census_level') }} as pairs
    inner join {{ ref('int_release__row_bases') }} as totals
        on {{ place("'coding'", 'cohort', 'variable', 'death_record_level') }} = totals.place
    semi join {{ ref('int_release__row_bases') }} as others
        on {{ place("'coding'", 'cohort', 'variable', 'census_level') }} = others.place
{% endcall %}
