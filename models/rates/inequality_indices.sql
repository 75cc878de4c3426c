-- The slope and relative indices of inequality, with their intervals. One row for each cohort, weighting, sex, age
-- range, cause, variable and method.
--
-- Both methods are fitted in int_rates__index_fits. The release runs this file again, on the figures that may leave.
with estimates as (
    select * from {{ ref('int_rates__index_variances') }}
),

indices as (
    select
        cohort,
        weighting,
        sex,
        age_range,
        cause,
        variable,
        min(rate_row) filter (rank is not null and person_years > 0) as index_row,
        coalesce(
            min(weight_note),
            case when bool_or(is_unknown and rank is not null) then {{ why_unknown('bool_or(is_further)') }} end
        ) as weight_note,
        nullif(concat_ws(
            '. ',
            case when bool_or(is_moved_by_sex and rank is not null) then '{{ sex_mix_note() }}' end,
            {{ fullest_caveat() }} filter (rank is not null)
        ), '') as caveat,
        string_agg(level, ', ' order by level) filter (rank is null and level <> 'missing') as unranked
    from {{ ref('int_rates__standardised') }}
    group by all
    having count(rank) > 0
)

select
    indices.* exclude (index_row, weight_note, caveat, unranked),
    'linear' as method,
    {{ with_interval('sii', 'linear_sii', 'linear_sii_variance') }},
    {{ with_line_interval('rii', 'linear_rii', 'linear_rii_variance') }},
    coalesce(weight_note, nullif(concat_ws(
        '. ',
        case
            when linear_sii is null then 'Needs two ranked levels or more, each with a standardised rate'
            when linear_rii is null then 'The fitted line reaches a rate of 0, so the RII is not estimable'
            when rii_high is null then '{{ unbounded_rii() }}'
        end,
        'Levels with no rank are left out: ' || unranked,
        caveat
    ), '')) as note
from indices
left join estimates using (index_row)

union all

select
    indices.* exclude (index_row, weight_note, caveat, unranked),
    'poisson' as method,
    {{ with_interval('sii', 'poisson_sii', 'poisson_sii_variance') }},
    {{ with_interval('rii', 'poisson_rii', 'poisson_rii_variance', on_log=true) }},
    coalesce(weight_note, nullif(concat_ws(
        '. ',
        case
            when poisson_rii is null then 'Not estimable: too few deaths, or all at one end of the ranks'
            when poisson_sii is null then 'No person-time in some age band of the standard, so no SII'
        end,
        'Levels with no rank are left out: ' || unranked,
        caveat
    ), '')) as note
from indices
left join estimates using (index_row)
order by cohort, weighting, sex, age_range, cause, variable, method
