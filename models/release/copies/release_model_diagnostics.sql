{% call released(safe=['model', 'fit', 'rhat_max', 'ess_min', 'iterations', 'converged']) %}
    select * from {{ ref('model_diagnostics') }}
{% endcall %}
