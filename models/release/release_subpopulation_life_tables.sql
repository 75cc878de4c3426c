{% call released(
    px='1 - qx', note="coalesce(safe_part(note), case when share is null then 'Suppressed in part: too few people for a share' end)"
) %}
    select
        tables.* replace (
            case
                when people is null then share
                when {{ rounded('people', 'people_key') }} >= rules.threshold
                    then least(
                        share * {{ rounded('people', 'people_key') }} / people
                        * all_people / {{ rounded('all_people', 'all_people_key') }}, 1
                    )
            end as share
        )
    from {{ ref('int_release__subpopulation_rows') }} as tables
    cross join {{ ref('int_release__settings') }} as rules
{% endcall %}
