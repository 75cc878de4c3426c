-- The variables of each study design, and whether their levels are compared. One row for each design and variable.
--
-- For a census, grouped_variable is the variable whose levels a grouping joins, or else the variable itself.
{%- set plan = plan() %}

with listed (design, variable, is_on_both, is_compared, grouped_variable) as (
    values
    {%- for name in plan.variables.on_census %}
    (
        'census', {{ sql_text(name) }}, {{ name in plan.variables.on_both }}, {{ name in plan.variables.compare_by }},
        {{ sql_text(plan.variables.groupings[name].column if name in plan.variables.groupings else name) }}
    ),
    {%- endfor %}
    {%- for design, own in plan.variables.get('designs', {}).items() %}{% for name in own.variables + ['age_group', 'age_band'] %}
    ('{{ design }}', {{ sql_text(name) }}, false, {{ name in own.compare_by }}, ''),
    {%- endfor %}{% endfor %}
    ('', '', false, false, '')
)

select * from listed
where design <> ''
