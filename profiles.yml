rulebook:
  target: home
  outputs:
    home:
      type: duckdb
      path: "{{ env_var('RULEBOOK_WAREHOUSE', env_var('RULEBOOK_HOME', '.') ~ '/warehouse.duckdb') }}"
      threads: 1
      config_options:
        # Any client from DuckDB 1.4 on can open the file.
        storage_compatibility_version: v1.4.0
        autoinstall_known_extensions: false
