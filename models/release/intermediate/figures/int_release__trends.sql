-- The changes and slopes of the released figures. One row for each source, weighting, sex, age range, cause, variable,
-- level and measure.
--
-- A census has only the weighting of the var weighting, and w_raked, which a verdict may prefer.
{%- set rates = of_chosen_weighting(ref('release_mortality_rates'), 'w_raked') %}

-- A cohort is compared with no other if only a few people decide its ages.
with conditions as (
    select * replace (if(is_sure, compared_ages, compared_ages || [cohort]) as compared_ages)
    from {{ ref('int_release__trend_conditions') }}
)

select * replace (replace(note, 'cohorts cover different', 'cohorts may cover different') as note)
from {{ recomputed(
    'int_gaps__trends',
    int_gaps__trend_figures=recomputed(
        'int_gaps__trend_figures',
        mortality_rates=rates,
        gap_verdicts=of_chosen_weighting(ref('release_gap_verdicts'), 'w_raked'),
        inequality_indices=of_chosen_weighting(ref('release_inequality_indices')),
        int_gaps__comparisons=ref('int_gaps__comparisons'),
        int_gaps__trend_conditions='conditions',
        settings=ref('settings')
    ),
    int_gaps__level_shares=recomputed('int_gaps__level_shares', mortality_rates=rates),
    settings=ref('settings')
) }}
