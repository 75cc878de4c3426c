{% call released(
    safe=['cohort', 'variable', 'level'],
    counts={'census_deaths': 'census_key', 'death_record_deaths': 'death_record_key'},
    derived={'ratio': 'census_deaths / death_record_deaths'},
    coarse=dict(zip(and_limits('weighted_ratio'), and_limits('census_deaths / death_record_deaths * on_ratio')))
) %}
    -- The weighted ratio keeps its proportion to the plain one, and so moves with the rounding.
    -- Its width would show how few links disagree, so they count as at least twice the threshold.
    select
        *,
        {{ with_interval(
            'on_ratio', 'weighted_ratio / ratios.ratio',
            'log_variance * greatest((2 * ' ~ release_rules().least ~ ' + 2) / (disagreeing_deaths + 2), 1)', on_log=true
        ) }}
    from {{ ref('census_mortality_ratios') }} as ratios
    inner join (select * exclude (census_deaths, death_record_deaths) from {{ ref('coding_totals') }}) using (cohort, variable, level)
    left join (select * exclude (ratio) from {{ ref('weighted_codings') }}) using (cohort, variable, level)
{% endcall %}
