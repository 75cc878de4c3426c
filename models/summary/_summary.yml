version: 2

models:
  - name: input_summary
    description: >-
      How the inputs were read, as `census-mortality check` prints it. Its counts are exact, so it
      is not released.
    config:
      schema: main
      contract: {enforced: true}
      persist_docs: {relation: true, columns: true}
    columns:
      - name: input
        data_type: string
        description: The input; or (outputs), whose values are the main tables.
      - name: column
        quote: true
        data_type: string
        description: Our name for the column; (file) for the input's files; or (all) for the whole.
      - name: value
        data_type: string
        description: The value as it is written, a file's name, or (all) for the whole column.
      - name: rows
        quote: true
        data_type: bigint
        description: The rows with that value, or of the whole input. A wide table has one for each cell.
      - name: read_as
        data_type: string
        description: >-
          A value's meaning; a column's range, or unused; or yes or no, for whether an output is made.
      - name: note
        data_type: string
        description: A variable's reference and direction, and what was recoded, set aside or left out.
  - name: summary_values
    description: The values that input_summary lists.
  - name: summary_scales
    description: The reference and the direction of each category.
