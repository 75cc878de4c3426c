select * exclude (age_range) from {{ ref('series_shares') }}
where age_range = 'life_table'
