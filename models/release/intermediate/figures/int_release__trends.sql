-- The changes and slopes of the released figures. One row for each source, weighting, sex, age range, cause, variable,
-- level and measure.
--
-- A census has only the weighting of the var weighting, and w_raked, which a verdict may prefer.
{%- set rates = of_chosen_weighting(ref('release_mortality_rates'), 'w_raked') %}

select * from {{ recomputed(
    'int_gaps__trends',
    int_gaps__trend_figures=recomputed(
        'int_gaps__trend_figures',
        mortality_rates=rates,
        gap_verdicts=of_chosen_weighting(ref('release_gap_verdicts'), 'w_raked'),
        inequality_indices=of_chosen_weighting(ref('release_inequality_indices')),
        int_gaps__comparisons=ref('int_gaps__comparisons'),
        int_gaps__trend_conditions=ref('int_gaps__trend_conditions'),
        settings=ref('settings')
    ),
    int_gaps__level_shares=recomputed('int_gaps__level_shares', mortality_rates=rates),
    settings=ref('settings')
) }}
