{% call released() %}
    -- A measure needs the figure of each of its levels.
    with rates as (
        select * from {{ of_chosen_weighting(ref('int_release__rates')) }}
    ),

    lives as {{ released_expectancies() }},

    levels as (
        select rates.*, lives.estimate as life
        from rates
        left join lives using (rate_row)
        qualify level <> 'missing' and (rank is not null or count(rank) over (partition by total_row, variable) = 0)
    ),

    whole as (
        select min(rate_row) as summary_row, outcome
        from levels
        cross join (values ('standardised_rate'), ('life_expectancy')) as outcomes (outcome)
        group by total_row, variable, outcome
        having bool_and(not is_unknown and if(outcome = 'life_expectancy', life, rate) is not null)
    )

    select * from {{ recomputed(
        'summary_measures',
        int_rates__standardised='rates',
        int_gaps__partial_expectancies='lives',
        int_gaps__design_effects=ref('int_gaps__design_effects'),
        int_gaps__summary_terms='(from ' ~ ref('int_gaps__summary_terms') ~ ' semi join whole using (summary_row, outcome))'
    ) }}
{% endcall %}
