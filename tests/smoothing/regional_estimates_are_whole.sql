-- Each region has both methods' estimates, and the model's cells hold all of its deaths.
{%- set figures = {'standardised_rate': 'true', 'rate_ratio': 'true'} %}
{%- set included = ref('int_smoothing__regional_deaths') ~ ' where left_out is null' %}

{{ unsound_estimates('regional_inequalities', figures) }}
union all
{{ unsound_estimates('regional_sensitivity', figures) }}
union all
{{ missing_rows(
    'regional_inequalities',
    "select distinct cohort, region, 'all' as level, unnest(['direct', 'bayes']) as method from " ~ included,
    'cohort, region, level, method'
) }}
union all
{{ missing_rows(
    'regional_inequalities', 'from ' ~ ref('int_smoothing__regional_fits') ~ " where analysis = 'full' and method <> 'cell'",
    'cohort, region, variable, level, method'
) }}
union all
select
    'regional_inequalities' as table_name,
    to_json(cohort) as found
from (select
    cohort,
    sum(linked_deaths) as expected
from {{ included }}
group by cohort)
left join (
    from {{ ref('regional_inequalities') }}
    where region = 'all' and variable = 'all'
) using (cohort)
where {{ differs('linked_deaths', 'expected') }}
