-- The table int_bi__life_methods, for the released life tables. One row for each design, year, variable and sex.
select * from {{ recomputed(
    'int_bi__life_methods',
    int_bi__ages=ref('int_release__bi_ages'),
    int_gaps__life_table_limits=ref('int_release__life_table_limits'),
    int_gaps__life_table_spans=released_spans(),
    subpopulation_life_tables=ref('release_subpopulation_life_tables'),
    int_gaps__comparisons=ref('int_gaps__comparisons'),
    settings=ref('settings')
) }}
