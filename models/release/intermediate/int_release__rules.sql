-- The rules of the macro released_tables(), from which `census-mortality release` writes the checker's evidence. One
-- row for each released table.
select * from (
    values
    {%- for name, table in released_tables().items() %}
    (
        '{{ name }}',
        {{ sql_text(tojson(column_rules(table))) }},
        {{ sql_text(table.get('of_table', '')) }},
        {{ sql_text(row_place(table) if table.basis else none) }},
        {{ sql_text(row_place(table, table.against) if table.against else none) }},
        {{ sql_text(basis_place(table.whole) if table.whole else none) }},
        {{ sql_text(source_of(table) if table.source else none) }},
        {{ sql_text(tojson(column_methods(table))) }}
    ){{ ',' if not loop.last }}
    {%- endfor %}
) as rules (table_name, column_rules, of_table, own_place, other_place, whole_place, source, column_methods)
