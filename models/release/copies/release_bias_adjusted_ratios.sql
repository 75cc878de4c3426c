{% call released(safe=['analysis', 'cohort', 'adjustment', 'level'], coarse=and_limits('ratio', 'rii')) %}
    {{ adjusted_ratios_from('(' ~ adjustments_from(ref('rounded_fits')) ~ ')') }}
{% endcall %}
