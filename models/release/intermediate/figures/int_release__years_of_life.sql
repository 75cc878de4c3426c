-- The released years_of_life, with the weighting of the schema bi too. One row for each cohort, weighting, sex, age
-- range, cause, variable and level.
--
-- The years lost move with their count. They rest on the deaths that cost any years, so those must be enough to show.
-- noqa: disable=LT02
{%- set rows %}
with rates as (
    select * from {{ ref('int_release__rates') }}
    semi join {{ ref('int_release__life_table_limits') }} using (cohort, weighting)
),

counted as (
    select
        lost.*,
        rates.rate,
        case
            when not rates.is_unknown and {{ rounded('lost.costly_deaths', 'rates.linked_key') }} >= rules.threshold
                then rates.shown / rates.unweighted_deaths
        end as factor
    from {{ ref('int_gaps__years_of_life_lost') }} as lost
    inner join rates using (rate_row)
    cross join {{ ref('int_release__settings') }} as rules
),

lost as (
    select
        * exclude (rate, factor) replace (
            total * factor as total,
            case when rate is not null then standardised * factor end as standardised,
            {%- for name in ['total_variance', 'crude_variance', 'standardised_variance'] %}
            {{ name }} * factor as {{ name }},
            {%- endfor %}
        )
    from counted
)

select * replace (sentences(case when years_lost is null then {{ too_few('the years lost') }} end, note) as note)
from {{ recomputed(
    'years_of_life',
    int_rates__standardised='rates',
    int_gaps__years_of_life_lost='lost',
    int_gaps__partial_expectancies=released_expectancies()
) }}
{%- endset %}

{{ under_rules('years_of_life', rows) }}
