firm:
  target: package
  outputs:
    package:
      type: duckdb
      path: firm.duckdb
    attached:
      type: duckdb
      path: firm.duckdb
      attach:
        - path: "{{ env_var('RULES', '../../warehouse.duckdb') }}"
          alias: rules
          read_only: true
      settings:
        # DuckDB finds a macro's tables only on the caller's search path.
        search_path: firm.main,rules.main
