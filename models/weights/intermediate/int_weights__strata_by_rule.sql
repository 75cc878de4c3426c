-- The first merging of strata, by the pooling rules of the cohort's rule set. One row for each of the finest strata,
-- with the stratum that the rules put it in.
--
-- The first rule that covers a row applies. A row that no rule covers stays a stratum of its own.
-- noqa: disable=LT02
{%- set variables = stratum_variables() %}

with cells as (
    select
        {%- for variable in variables %}
        bool_or({{ variable }} <> 'missing') over (partition by cohort) as has_{{ variable }},
        {%- endfor %}
        *
    from {{ ref('int_weights__finest_strata') }}
),

rules as (
    select * from {{ ref('int_staging__rule_levels') }}
),

{% for variable in variables -%}
{{ variable }}_labels as (
    select distinct
        rules.rule_set,
        rules.rule,
        levels.level,
        {{ ruled_level('levels.level', 'rules') }} as label
    from rules
    cross join (select distinct {{ variable }} as level from cells) as levels
    where rules.variable = '{{ variable }}' and {{ ruled_level('levels.level', 'rules') }} is not null
),

{% endfor -%}

covered as (
    select
        cells.cohort,
        {%- for variable in variables %}
        cells.{{ variable }},
        {{ variable }}_labels.label as ruled_{{ variable }},
        {%- endfor %}
        row_number() over (
            partition by cells.cohort, cells.{{ variables | join(', cells.') }} order by age_band_labels.rule
        ) as precedence
    from cells
    {%- for variable in variables %}
    inner join {{ variable }}_labels
        on
            cells.rule_set = {{ variable }}_labels.rule_set and cells.{{ variable }} = {{ variable }}_labels.level
            {%- if not loop.first %} and age_band_labels.rule = {{ variable }}_labels.rule{% endif %}
    {%- endfor %}
),

ruled as (
    select
        {%- for variable in variables %}
        coalesce(covered.ruled_{{ variable }}, cells.{{ variable }}) as ruled_{{ variable }},
        {%- endfor %}
        cells.*
    from cells
    left join covered
        on
            covered.precedence = 1 and cells.cohort = covered.cohort
            {%- for variable in variables %}
            and cells.{{ variable }} = covered.{{ variable }}
            {%- endfor %}
)

select
    *,
    {{ stratum_name() }} as cell,
    {{ stratum_name('ruled_') }} as ruled_stratum
from ruled
