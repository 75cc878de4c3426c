-- What this file was built from. It has one row.
--
-- This is the gate of the build. It stops with an error if the inputs failed a check, and every output depends on it. A
-- model that reads the inputs before any other output says so with a line of its own.
{%- set plan = plan() %}
{{ refuse_bad_inputs() }}

select
    cast({{ plan.format_version or 0 }} as int) as format_version,
    '{{ plan.product_version }}' as product_version,
    '{{ plan.build_id }}' as build_id,
    '{{ run_started_at.strftime("%Y-%m-%dT%H:%M:%SZ") }}' as started_at,
    {{ sql_text(tojson(plan.settings)) }} as settings,
    {{ sql_text(tojson(plan.checksums)) }} as input_checksums,
    {{ plan.synthetic or false }} as synthetic,
    false as complete
