version: 2

models:
  - name: build_warnings
    description: Every warning of the build. One row for each warning.
    config: &public
      schema: main
      contract: {enforced: true}
      persist_docs: {relation: true, columns: true}
    columns: &build_warnings
      - name: topic
        data_type: string
        description: The part of the build that gave it.
      - name: cohort
        data_type: int
        description: The census year, if it is about one.
      - name: kind
        data_type: string
        description: What happened, in words that hold no data.
      - name: message
        data_type: string
        description: The whole warning. It may quote records.

  - name: release_build_warnings
    description: >-
      The kinds of warning that the build gave. Their messages are withheld. One row for each topic,
      cohort and kind of warning.
    config: {alias: build_warnings}
    columns: *build_warnings
