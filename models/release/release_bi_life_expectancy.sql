{{ in_release() }}
select * from {{ recomputed(
    'bi_life_expectancy',
    years_of_life=ref('int_release__years_of_life'),
    cause_contributions=ref('int_release__cause_contributions'),
    gap_verdicts=ref('release_gap_verdicts'),
    subpopulation_life_tables=ref('release_subpopulation_life_tables'),
    bi_levels=ref('release_bi_levels'),
    int_bi__rates=ref('int_release__bi_rates'),
    variable_levels=ref('variable_levels'),
    int_bi__ages=ref('int_release__bi_ages'),
    int_bi__life_methods=ref('int_release__bi_life_methods'),
    int_bi__labels=ref('int_bi__labels'),
    int_life_tables__subpopulation_fits=ref('int_life_tables__subpopulation_fits')
) }}
