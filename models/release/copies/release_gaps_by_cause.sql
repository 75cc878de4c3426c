{% call released(
    safe=['cohort', 'weighting', 'sex', 'variable', 'level', 'age', 'cause', 'reference_level', 'width', 'ages'],
    coarse=and_limits('gap', 'contribution'),
    suppress='is_thin'
) %}
    select
        parts.* replace (
            case
                when parts.contribution is null and parts.gap is not null
                    then concat_ws('. ', 'Suppressed in part: the cause has too few deaths, or an unknown number', gaps.note)
                else parts.note
            end as note
        ),
        gaps.is_thin
    from {{ recomputed(
        'gaps_by_cause', group_fits=ref('rounded_contributions'), level_gaps=ref('rounded_gaps'),
        rate_rows=ref('rate_rows'), further_causes=ref('further_causes'), group_cells=ref('group_cells')
    ) }} as parts
    inner join {{ ref('rounded_gaps') }} as gaps using (cohort, weighting, sex, variable, level)
{% endcall %}
