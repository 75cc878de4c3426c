{% call released(safe=['cohort', 'analysis'], coarse=['lowest_rate', 'highest_rate', 'share_explained']) %}
    {{ regional_variation(ref('rounded_regional')) }}
{% endcall %}
