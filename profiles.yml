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
        autoinstall_known_extensions: false
        memory_limit: "{{ env_var('CENSUS_MORTALITY_MEMORY', '2500MB') }}"
      settings:
        # Trying these on every column takes longer than making it, and saves little space.
        disabled_compression_methods: alp,alprd,fsst
    # A local session. docs/spark.md shows how to reach a cluster.
    spark:
      type: spark
      method: session
      host: local
      schema: "{{ env_var('CENSUS_MORTALITY_SPARK_SCHEMA', 'census_mortality') }}"
      threads: "{{ env_var('CENSUS_MORTALITY_THREADS', '2') | as_number }}"
