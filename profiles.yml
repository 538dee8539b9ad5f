rulebook:
  target: home
  outputs:
    home:
      type: duckdb
      # dbt runs with a home as its current folder. `rulebook build` sets the variable to build aside.
      path: "{{ env_var('RULEBOOK_WAREHOUSE', 'warehouse.duckdb') }}"
      # DuckDB runs one model while dbt compiles the next.
      threads: 2
      settings:
        calendar: gregorian
      config_options:
        # Any client from DuckDB 1.4 on can open the file.
        storage_compatibility_version: v1.4.0
        autoinstall_known_extensions: false
