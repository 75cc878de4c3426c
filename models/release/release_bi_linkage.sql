{{ in_release() }}
select * from {{ recomputed(
    'bi_linkage',
    linkage_rates=ref('release_linkage_rates'),
    bi_levels=ref('release_bi_levels'),
    int_bi__years=ref('int_release__bi_years')
) }}
