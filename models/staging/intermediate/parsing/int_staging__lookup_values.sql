-- What each distinct text of the lookups was read as, or what is wrong with it, for the checks and the summary. One row
-- for each lookup, column and text.
{{ lookup_values(plan(), lookup_names() | reject('in', inputs_parsed_together()) | list) }}
