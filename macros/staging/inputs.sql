{# dbt draws its graph before any plan is made, so the inputs and lookups of planning/columns.csv are named here too. #}
{% macro input_names() %}
    {{ return([
        'annual_counts', 'boundaries', 'cause_groups', 'census', 'census_coverage', 'cohorts', 'death_registrations',
        'deaths', 'equivalence_scale', 'follow_up', 'inactivity', 'labels', 'levels', 'mortality_counts',
        'official_life_tables', 'oldest_deaths', 'populations', 'price_index', 'regressions', 'standard_life_expectancy',
        'subpopulation_ratios'
    ]) }}
{% endmacro %}


{% macro lookup_names() %}
    {{ return([
        'additive_pairs', 'age_bands', 'causes', 'default_groupings', 'default_labels', 'default_levels', 'deprivation_groups',
        'icd_ranges', 'nzsei_classes', 'pooling_groups', 'pooling_rules', 'regional_groups', 'rule_set_options',
        'standard_populations', 'synonyms'
    ]) }}
{% endmacro %}


{# A level has one spelling in all of these, so they are parsed together. nzsei_classes is the one lookup with levels. #}
{% macro inputs_parsed_together() %}
    {{ return(input_names() + ['nzsei_classes']) }}
{% endmacro %}


{# The plan of an input whose text a model reads. It makes the source or the seed a parent of that model. #}
{% macro raw_input(plan, name) %}
    {% set parent = ref(name) if name in lookup_names() else source('census_mortality', name) %}
    {% set input = input_plan(plan, name) %}
    {% set sources = [] %}
    {# The planner gives a seed no relation, since only ref() knows where it is. #}
    {% for one in input.sources %}
        {% do sources.append(one if one.relation else dict(
            one, relation=parent, numbered='(select *, cast(null as bigint) as row_number from ' ~ parent ~ ')'
        )) %}
    {% endfor %}
    {{ return(dict(input, name=name, sources=sources)) }}
{% endmacro %}


{# In a stg_ model, the plan of the source or seed `parent`, after which the model is named. #}
{% macro staged_input(parent) %}
    {{ return(raw_input(plan(), model.name.removeprefix('stg_'))) }}
{% endmacro %}


{# The body of a stg_ model: each row of its source or seed, with its file, its row number and its columns typed.
   A table by age also gets its table_name. #}
{% macro typed_input(parent) %}
    {%- set input = staged_input(parent) %}
    {%- set is_by_age = input.columns | selectattr('kind', 'eq', 'ages') | list %}
    select *{% if is_by_age %}, {{ table_name(plan(), input.columns | map(attribute='id') | list) }} as table_name{% endif %}
    from (
        {%- if input.name in inputs_parsed_together() %}
        {{ typed_rows(input.name, input.columns, input_text(input)) }}
        {%- else %}
        {{ typed_lookup(input) }}
        {%- endif %}
    ) as typed
{% endmacro %}


{# The parsed texts of some lookups. #}
{% macro lookup_values(plan, names) %}
    {%- set tables = [] %}
    {%- for name in names %}
        {%- set input = raw_input(plan, name) %}
        {%- do tables.append([name, input.columns, input_text(input, numbered=false), 1, 1]) %}
    {%- endfor %}
    {{ parsed_values(plan, names, distinct_texts(plan, tables)) }}
{% endmacro %}


{# A lookup parses its own texts, so that it depends on no other lookup. They are joined once, and not once for each
   column, because Spark would plan the whole parse again for each join. #}
{% macro typed_lookup(input) %}
    {%- set ids = input.columns | map(attribute='id') | list %}
    {#- Before there is a plan, dbt needs only the parents. #}
    {%- if not ids %}{{ return('select * from ' ~ ref('stg_synonyms')) }}{% endif %}
    select
        raw.file,
        raw.file_row
        {%- for column in input.columns %}{% for name, (sql, type) in typed_columns(column, 'parsed').items() %},
        max(case when columns.id = '{{ column.id }}' then cast({{ sql }} as {{ type }}) end) as {{ name }}
        {%- endfor %}{% endfor %}
    from (select *, row_number() over (order by file, file_row) as row_id from ({{ input_text(input) }}) as given) as raw
    cross join (values ('{{ ids | join("'), ('") }}')) as columns (id)
    left join ({{ lookup_values(plan(), [input.name]) }}) as parsed
        on
            columns.id = parsed.column_id
            and parsed.text = case columns.id {% for id in ids %}when '{{ id }}' then raw.{{ id }} {% endfor %}end
    group by raw.row_id, raw.file, raw.file_row
{% endmacro %}


{# Some columns of several stg_ models, end to end, with the name of each row's `input`. A column that an input lacks
   is null. Populations that hold the person-years of mortality_counts are named count_populations. #}
{% macro rows_of_inputs(names, columns) %}
    {%- set plan = plan() %}
    {%- for name in names %}
        {%- set input = input_plan(plan, name) %}
        {%- set own = ['file', 'file_row', 'table_name'] %}
        {%- for column in input.columns %}{% do own.extend(typed_columns(column)) %}{% endfor %}
        {{ 'union all' if not loop.first }}
        select '{{ input.read_as }}' as input{% for id in columns %}, {{ id if id in own else 'null' }} as {{ id }}{% endfor %}
        from {{ ref('stg_' ~ name) }}
    {%- endfor %}
{% endmacro %}
