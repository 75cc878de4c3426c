-- The levels that the pooling rules cover. One row for each rule, variable and level.
--
-- `item` is the level or group as the rule lists it. It is null where the rule leaves the variable blank.
with rules as (
    select * from {{ ref('stg_pooling_rules') }}
),

listed as (
    {%- for variable in stratum_variables() %}
    {{ 'union all' if not loop.first }}
    select
        file,
        file_row,
        rule_set,
        rule,
        '{{ variable }}' as variable,
        {{ each_part('coalesce(' ~ variable ~ ", '')", ';') }} as part,
        {{ variable }} is null as is_blank
    from rules
    {%- endfor %}
),

items as (
    select
        file,
        file_row,
        rule_set,
        rule,
        variable,
        nullif({{ level_key('listed.variable', 'trim(listed.part)') }}, '') as item
    from listed
    where is_blank or trim(part) <> ''
)

select
    items.*,
    coalesce(groups.member, items.item) as member
from items
left join {{ ref('int_staging__pooling_members') }} as groups
    on items.variable = groups.variable and items.item = groups.level_group
