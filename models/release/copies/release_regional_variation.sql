{% call released(safe=['cohort', 'analysis'], coarse=['lowest_rate', 'highest_rate', 'share_explained']) %}
    select * from {{ recomputed('regional_variation', regional_fits=ref('rounded_regional')) }}
{% endcall %}
