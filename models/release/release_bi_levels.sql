{{ in_release() }}
select * from {{ recomputed(
    'bi_levels',
    gap_verdicts=ref('release_gap_verdicts'),
    linkage_rates=ref('release_linkage_rates'),
    subpopulation_life_tables=ref('release_subpopulation_life_tables'),
    int_bi__ages=ref('int_release__bi_ages'),
    int_bi__life_methods=ref('int_release__bi_life_methods'),
    int_bi__labels=ref('int_bi__labels')
) }}
