-- Every warning of the build, from the checks of the inputs and from each subject. One row for each warning.
{%- set tables = {} %}
{%- for topic, name in warning_models().items() %}{% do tables.update({topic: ref(name)}) %}{% endfor %}

{{ gathered_warnings(ref('int_staging__problems'), tables) }}
