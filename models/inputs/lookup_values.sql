-- Each value.
{{ lookup_values(plan(), lookup_names() | reject('in', inputs_parsed_together()) | list) }}
