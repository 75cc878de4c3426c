{% call released() %}
    -- A smoothing's name holds its population group's.
    select * from {{ ref('model_diagnostics') }}
    where model = 'regional' or {{ is_public("'smoothed'") }} or fit in (
        select fits.fit from {{ ref('int_smoothing__age_fits') }} as fits
        inner join {{ ref('int_release__row_bases') }} as bases
            on {{ place("'population'", "'smoothed'", 'period', 'population_group', 'region', 'sex') }} = bases.place
    )
{% endcall %}
