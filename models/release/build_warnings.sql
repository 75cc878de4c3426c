{%- set tables = {} %}
{%- for topic, name in warning_models().items() %}{% do tables.update({topic: ref(name)}) %}{% endfor %}

{{ gathered_warnings(ref('input_problems'), tables) }}
