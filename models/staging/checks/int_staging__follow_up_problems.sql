-- Gives the faults of the follow-up file their row numbers. One row for each problem found.
--
-- The file is read again for those numbers only if it has a fault.
{%- set faults = ref('int_staging__follow_up_faults') %}
{%- set input = raw_input(plan(), 'follow_up') %}
{%- set is_file = input.sources and input.sources[0].checksum %}
{%- set has_rows = is_file and rows_of(faults, 'select row_key from ' ~ faults ~ ' where row_key is not null limit 1') %}

select
    faults.severity,
    faults.file,
    cast({{ 'raw.file_row' if has_rows else 'null' }} as bigint) as file_row,
    faults.column_name,
    faults.value,
    faults.problem
from (select distinct * from {{ faults }}) as faults
{%- if has_rows %}
left join ({{ keyed_text(input, numbered=true) }}) as raw on faults.row_key = raw.row_key
{%- endif %}
