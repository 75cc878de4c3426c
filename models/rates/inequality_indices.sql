with estimates as (
    select
        index_id
        {%- for index in ['linear_sii', 'linear_rii', 'poisson_sii', 'poisson_rii'] %},
        min({{ index }}) as {{ index }},
        min({{ index }}_variance) as {{ index }}_variance
        {%- endfor %}
    from {{ ref('index_parts') }}
    group by index_id
),

indices as (
    select
        cohort,
        weighting,
        sex,
        age_range,
        cause,
        variable,
        min(rate_id) filter (rank is not null and person_years > 0) as index_id,
        min(weight_note) as weight_note,
        string_agg(level, ', ' order by level) filter (rank is null and level <> 'missing') as unranked
    from {{ ref('rate_estimates') }}
    group by all
    having count(rank) > 0
)

{%- for method in ['linear', 'poisson'] %}
{{ 'union all' if not loop.first }}
select
    indices.* exclude (index_id, weight_note, unranked),
    '{{ method }}' as method,
    {{ with_interval('sii', method ~ '_sii', method ~ '_sii_variance') }},
    {%- if method == 'linear' %}
    {{ with_line_interval('rii', 'linear_rii', 'linear_rii_variance') }},
    {%- else %}
    {{ with_interval('rii', 'poisson_rii', 'poisson_rii_variance', on_log=true) }},
    {%- endif %}
    coalesce(weight_note, {{ notes([
        "case
            when linear_sii is null then 'Needs two ranked levels or more, each with a standardised rate'
            when linear_rii is null then 'The fitted line reaches a rate of 0, so the RII is not estimable'
            when rii_high is null then '" ~ unbounded_rii() ~ "'
        end" if method == 'linear' else
        "case
            when poisson_rii is null then 'Not estimable: too few deaths, or all at one end of the ranks'
            when poisson_sii is null then 'No person-time in some age band of the standard, so no SII'
        end",
        "'Levels with no rank are left out: ' || unranked"
    ]) }}) as note
from indices
left join estimates using (index_id)
{%- endfor %}
order by cohort, weighting, sex, age_range, cause, variable, method
