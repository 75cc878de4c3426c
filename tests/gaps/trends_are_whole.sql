-- Each rate that two cohorts of a design have has a trend. A change is within its interval, or is null with a note.
{%- set key = 'weighting, sex, age_range, cause, variable, level' %}

with repeated as (
    select
        {{ key }},
        unnest(['crude_rate', 'standardised_rate'] || if(level = 'all', [], ['rate_ratio', 'rate_difference'])) as measure
    from {{ ref('mortality_rates') }}
    inner join {{ ref('cohort_weightings') }} using (cohort, weighting)
    group by {{ key }}, design
    having count(*) > 1
)

select
    'inequality_trends' as table_name,
    to_json(trends) as found
from {{ ref('inequality_trends') }} as trends
where
    case
        when contains(note, '{{ unbounded_change() }}') then change is null or change_low > change or change_high < change
        else {{ outside_interval('change') }} or {{ outside_interval('change_per_year') }} or (change is null and note is null)
    end
    or slope_per_year not between slope_per_year_low - 1e-9 and slope_per_year_high + 1e-9
    or (slope_per_year is null and change is not null and note is null)
union all
{{ missing_rows('inequality_trends', 'from repeated', key ~ ', measure') }}
