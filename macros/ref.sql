{# Within this package, ref('settings') is always this package's model. dbt's own ref() would first look among the
   models of a project that installs the package. That project's own ref() is not affected.
   A Python model must name the package itself, as in dbt.ref("census_mortality", "settings"). #}
{% macro ref() %}
    {{ return(builtins.ref(*(varargs if varargs | length > 1 else ('census_mortality', varargs[0])), **kwargs)) }}
{% endmacro %}


{# The model that a generic test is declared on. dbt finds the test's own argument `model` by its name alone, and so
   would give a host's model of that name. #}
{% macro tested_model() %}
    {{ return(ref('census_mortality', model.file_key_name.split('.')[-1])) }}
{% endmacro %}
