select * exclude (age_range) from {{ ref('series_shares') }}
where age_range <> 'life_table'
-- Every variance sums by series and pool, which is several times as quick when those rows lie together.
order by series, pool
