census_mortality:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: "{{ env_var('CENSUS_MORTALITY_DB', 'census_mortality.duckdb') }}"
      threads: "{{ env_var('CENSUS_MORTALITY_THREADS', '2') | as_number }}"
      config_options:
        # DuckDB 2 would otherwise write a file that the 1.x drivers of BI tools can't open.
        storage_compatibility_version: v1.0.0
        # Trying these on each column of weights costs seconds, and run lengths beat them.
        disabled_compression_methods: alp,alprd
        autoinstall_known_extensions: false
        memory_limit: "{{ env_var('CENSUS_MORTALITY_MEMORY', '2500MB') }}"
    # A local session. docs/spark.md shows how to reach a cluster.
    spark:
      type: spark
      method: session
      host: local
      schema: "{{ env_var('CENSUS_MORTALITY_SPARK_SCHEMA', 'census_mortality') }}"
      threads: "{{ env_var('CENSUS_MORTALITY_THREADS', '2') | as_number }}"
