-- Person-years by band of the standard, for each series: a level within a cohort, sex and age range.
{%- set plan = plan() %}

with by_age as (
    {%- for name, column in compared_columns(plan).items() %}
    {{ 'union all' if not loop.first }}
    select
        cohort,
        sex,
        age,
        {{ sql_text(name) }} as variable,
        {{ column }} as level
        {%- for weighting in weightings() %},
        sum({{ weighting }}) as {{ weighting }},
        sum({{ weighting }} * cast(died as int)) as {{ weighting }}_of_dead
        {%- endfor %}
    from {{ ref('person_time') }}
    where cell_set = {{ cell_set_of(plan, name) }}
    group by all
    {%- endfor %}
),

by_band as (
    select
        by_age.cohort,
        case when sexes.is_own then by_age.sex else 'all' end as sex,
        bands.age_range,
        by_age.variable,
        by_age.level,
        bands.band,
        bands.standard_weight,
        sum(by_age.unweighted * cast(bands.starts_wide_band as int)) as years_at_first_age
        {%- for weighting in weightings() %},
        sum(by_age.{{ weighting }}) as {{ weighting }},
        sum(by_age.{{ weighting }}_of_dead) as {{ weighting }}_of_dead
        {%- endfor %}
    from by_age
    inner join {{ ref('rate_bands') }} as bands on by_age.age = bands.age
    cross join (values (true), (false)) as sexes (is_own)
    group by all
)

select
    * exclude (standard_weight),
    cast(dense_rank() over (order by cohort, sex, age_range, variable, level) as int) as series,
    {%- if plan.settings.standard_population == 'cohort' %}
    sum(unweighted) filter (variable = 'all' and sex = 'all') over (partition by cohort, age_range, band)
        as standard_weight
    {%- else %}
    standard_weight
    {%- endif %}
from by_band
