{{ in_release() }}
select * from {{ recomputed(
    'bi_years',
    bi_rates=ref('release_bi_rates'),
    bi_linkage=ref('release_bi_linkage'),
    int_bi__years=ref('int_bi__years'),
    stg_default_labels=ref('stg_default_labels'),
    build_info=ref('build_info')
) }}
