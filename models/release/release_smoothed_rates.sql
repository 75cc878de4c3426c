{% call released(direct_mx='deaths / nullif(person_years, 0)') %}
    select rates.* replace (cells.person_years as person_years, safe_part(note) as note)
    from {{ ref('smoothed_rates') }} as rates
    inner join (
        select period, population_group, region, sex, age, {{ rounded_years('years_key', 3) }} as person_years
        from {{ ref('int_release__cell_rows') }}
        cross join {{ ref('int_release__settings') }} as rules
        where source = 'smoothed'
    ) as cells using (period, population_group, region, sex, age)
{% endcall %}
