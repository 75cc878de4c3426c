{{ in_release() }}
select * from {{ recomputed('bi_rates', int_bi__rates=ref('int_release__bi_rates')) }}
