{% call released() %}
    -- An index needs the counts of all its levels, and all but the Poisson RII need their standardised rates.
    with levels as (
        select min(rate_row) as index_row, count(rate) = count(*) as has_rates
        from {{ ref('int_release__rates') }}
        where rank is not null
        group by total_row, variable
        having not bool_or(is_unknown)
    ),

    indices as (
        select * replace (
            {%- for name in ['linear_sii', 'linear_rii', 'poisson_sii'] %}
            case when has_rates then {{ name }} end as {{ name }},
            {%- endfor %}
        )
        from {{ ref('int_rates__index_variances') }}
        inner join levels using (index_row)
    )

    select * from {{ recomputed(
        'inequality_indices', int_rates__index_variances='indices', int_rates__standardised=ref('int_release__rates')
    ) }}
{% endcall %}
