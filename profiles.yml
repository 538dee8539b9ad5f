rulebook:
  target: home
  outputs:
    home:
      type: duckdb
      # dbt runs with a home as its current folder. `rulebook build` sets the variable to build aside.
      path: "{{ env_var('RULEBOOK_WAREHOUSE', 'warehouse.duckdb') }}"
      # One model's SQL runs while dbt prepares the next, and while the gate is judged.
      threads: "{{ env_var('RULEBOOK_THREADS', '2') | int }}"
      settings:
        calendar: gregorian
      config_options:
        # Any client from DuckDB 1.4 on can open the file.
        storage_compatibility_version: v1.4.0
        autoinstall_known_extensions: false
        memory_limit: "{{ env_var('RULEBOOK_MEMORY_LIMIT', '80%') }}"
