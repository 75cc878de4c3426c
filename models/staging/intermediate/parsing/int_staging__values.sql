-- What each distinct text of the inputs was read as, or what is wrong with it. One row for each input, column and text.
--
-- The rules are in macros/staging/meanings.sql and macros/staging/parsed_values.sql.
{{ parsed_values(plan(), inputs_parsed_together(), 'select * from ' ~ ref('int_staging__texts') ~ ' where not is_overgrown') }}
