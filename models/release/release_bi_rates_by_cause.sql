{{ in_release() }}
select * from {{ recomputed('bi_rates_by_cause', int_bi__rates=ref('int_release__bi_rates')) }}
