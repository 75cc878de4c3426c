version: 2

models:
  - name: build_info
    description: What this file was built from, and whether the build is complete. It has one row.
    config:
      schema: main
      contract: {enforced: true}
      persist_docs: {relation: true, columns: true}
      tags: [inputs, people]
      post_hook: "{{ census_mortality.start_build() }}"
    columns: &build_info
      - name: format_version
        data_type: int
        description: The layout of this file. It changes only when older files need a migration.
      - name: product_version
        data_type: string
        description: The version of census_mortality that built it.
      - name: build_id
        data_type: string
        description: The same for two builds from the same files, settings and version.
      - name: started_at
        data_type: string
        description: When the build began, in UTC.
      - name: settings
        data_type: string
        description: Every setting, as JSON. A null is a default that depends on the data.
      - name: input_checksums
        data_type: string
        description: The SHA-256 of each input file and lookup, as JSON. A table has none.
      - name: synthetic
        data_type: boolean
        description: >-
          True if any deaths or people came from the demo. No figure of such a file is a finding.
      - name: complete
        data_type: boolean
        description: True only if every table was built from these inputs, and every test passed.

  - name: release_build_info
    description: >-
      What this release was built with. Paths, checksums, the vars that name your own columns and codes,
      and the columns build_id and complete are withheld. It has one row.
    config: {alias: build_info}
    columns: *build_info

  - name: input_summary
    description: >-
      How the inputs were read, as `census-mortality check` prints it. Its counts are exact, so it is
      not released. One row for each input, column and value.
    config:
      schema: main
      # Each part of the build has it.
      tags: [weights, rates, gaps, bias, life_tables, smoothing, release]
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
