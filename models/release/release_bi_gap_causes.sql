{{ in_release() }}
select * from {{ recomputed(
    'bi_gap_causes',
    cause_contributions=ref('int_release__cause_contributions'),
    mortality_rates=ref('release_mortality_rates'),
    bi_levels=ref('release_bi_levels'),
    int_bi__rates=ref('int_release__bi_rates'),
    int_bi__years=ref('int_release__bi_years'),
    int_bi__ages=ref('int_release__bi_ages'),
    int_bi__life_methods=ref('int_release__bi_life_methods'),
    int_bi__labels=ref('int_bi__labels'),
    stg_causes=ref('stg_causes')
) }}
