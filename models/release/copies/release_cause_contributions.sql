{% call released() %}
    select * from {{ recomputed(
        'cause_contributions', group_fits=ref('rounded_group_fits'), level_gaps=ref('rounded_gaps'),
        rate_rows=ref('rate_rows'), further_causes=ref('further_causes')
    ) }}
{% endcall %}
