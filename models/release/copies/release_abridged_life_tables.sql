{%- set key = 'period, population_group, region, sex' %}
{%- set smoothed -%}
    (
        select tables.* exclude (source) replace (
            {%- for name in and_limits('ex') + ['width', 'note'] %}
            shown.{{ name }} as {{ name }},
            {%- endfor %}
        )
        from {{ ref('rounded_smoothing_fits') }} as tables
        inner join {{ ref('release_smoothed_life_tables') }} as shown using ({{ key }}, age)
    )
{%- endset %}

{% call released(
    safe=['source', 'period', 'population_group', 'region', 'sex', 'age', 'width'],
    derived={'px': '1 - ' ~ coarsened('qx', 'judged.qx')},
    coarse=['mx', 'ax', 'qx', 'lx', 'dx', 'years_lived', 'years_left'] + and_limits('ex'),
    suppress='is_small'
) %}
    -- A band is shown if the released complete table shows a rate in it.
    with shown as (
        select source, {{ key }}, age from {{ ref('release_life_tables') }} where mx is not null
        union all
        select 'smoothed', {{ key }}, age from {{ ref('release_smoothed_life_tables') }} where mx is not null
    )

    select
        bands.*,
        not exists (
            select 1 from shown
            where
                (shown.source, shown.period, shown.population_group, shown.region, shown.sex)
                = (bands.source, bands.period, bands.population_group, bands.region, bands.sex)
                and shown.age >= bands.age and shown.age < bands.age + coalesce(bands.width, 999)
        ) as is_small
    from {{ recomputed('abridged_life_tables', life_tables=ref('rounded_life_tables'), smoothed_life_tables=smoothed) }} as bands
{% endcall %}
