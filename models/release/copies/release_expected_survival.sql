{% call released(
    safe=['source', 'breakdown', 'level', 'sex', 'year', 'age', 'is_interpolated'],
    derived={'prob': "case when source = 'official' then prob else exp(-" ~ coarsened('rate', 'judged.rate') ~ ') end'},
    coarse=['rate'],
    coarse_if="source <> 'official'",
    suppress="source <> 'official' and is_thin"
) %}
    select * from {{ ref('expected_survival') }}
    left join (
        select breakdown, level, sex, bool_or(is_thin) as is_thin from {{ ref('subpopulation_counts') }}
        group by all
    ) using (breakdown, level, sex)
{% endcall %}
