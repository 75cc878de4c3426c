-- Weighted against actual deaths, by each variable of the death record (Fawcett and others 2002, Tables 37-40). One row
-- for each cohort, weighting, variable and level.
with compared as (
    select
        tallies.cohort,
        weightings.weighting,
        tallies.variable,
        tallies.level,
        tallies.actual_deaths,
        tallies.linked_deaths,
        {{ weight_of(weightings(), 'tallies.') }} as weighted_deaths
    from {{ ref('int_weights__death_tallies') }} as tallies
    {{ each_weighting(weights()) }}
),

tested as (
    select
        *,
        {{ is_missed('levels') }} as is_missed
    from compared
    window levels as (partition by cohort, weighting, variable)
),

raking as (
    select
        cohort,
        variable,
        bool_and(weighted_deaths is not null and not is_missed) as is_met
    from tested
    where weighting = 'w_raked'
    group by cohort, variable
)

select
    tested.cohort,
    tested.weighting,
    tested.variable,
    tested.level,
    tested.actual_deaths,
    tested.linked_deaths,
    tested.weighted_deaths,
    coalesce(diagnostics.note, case
        when tested.is_missed and tested.weighting <> 'unweighted'
            then concat(
                'The weighted deaths miss the actual deaths by more than chance',
                case when raking.is_met then ', but those of w_raked meet them' else '' end
            )
    end) as note
from tested
inner join raking on tested.cohort = raking.cohort and tested.variable = raking.variable
left join {{ ref('weight_diagnostics') }} as diagnostics
    on tested.cohort = diagnostics.cohort and tested.weighting = diagnostics.weighting
