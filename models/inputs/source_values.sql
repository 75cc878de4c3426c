-- Each value. The rules are in macros/staging/meanings.sql and parsed_values.sql.
{{ parsed_values(plan(), inputs_parsed_together(), 'select * from ' ~ ref('source_texts') ~ ' where not is_overgrown') }}
