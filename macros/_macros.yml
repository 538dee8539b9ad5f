macros:
  - name: asked
    description: "A one-row relation `asked` of a macro's arguments. It has `asked_day`, `asked_instant`, and `asked_<name>` for each further keyword."
    arguments:
      - {name: day, description: "SQL for a day."}
      - {name: known, description: "SQL for an instant."}
  - name: is_known
    description: "Whether a version was known at the instant asked."
    arguments:
      - {name: version, description: "A version's alias."}
  - name: in_force
    description: "Whether a version was in force on the day asked, as known at the instant asked."
    arguments:
      - {name: version, description: "A version's alias."}
  - name: is_date_certain
    description: "Whether a version's release was surely in force on the day asked."
    arguments:
      - {name: version, description: "A version's alias."}
  - name: version_columns
    description: "The columns that every history table has."
    arguments:
      - {name: version, description: "A version's alias."}
  - name: as_of_columns
    description: "The version columns of an as-of row."
    arguments:
      - {name: version, description: "A version's alias."}
  - name: generate_schema_name
    description: "Use a model's schema as written, without dbt's prefix."
    arguments:
      - {name: custom_schema_name, description: "The schema in the model's config."}
      - {name: node, description: "The model."}
  - name: local_ref
    description: "`ref` by bare name, for SQL that is stored in a view or macro. A catalog's name there would break once the file is renamed."
    arguments:
      - {name: model_name, description: "A model's name."}
  - name: after_gate
    description: "Make a mart wait for the gate."
  - name: stop_on_problem
    description: "A hook that raises what a Python model put in its `problem` column."
  - name: union_in_pairs
    description: "The union of one select for each item, in a form that DuckDB 1.4 can run from a stored view or macro."
    arguments:
      - {name: items, description: "What the call block is given, in turn."}
  - name: declared
    description: "A rule table's declaration."
    arguments:
      - {name: table_name, description: "A declared rule table."}
  - name: column_type
    description: "A declared column's SQL type."
    arguments:
      - {name: column, description: "A column's name."}
  - name: product_tables
    description: "The names of the tables that list products."
    arguments:
      - {name: having, description: "A key of `declared` that must be true as well."}
  - name: sql_list
    description: "Names as SQL text, with commas between."
    arguments:
      - {name: names, description: "A list of names."}
  - name: product_columns
    description: "Every column that any product table has."
  - name: field_changes
    description: "One row per field in which `old_cells` and `new_cells` differ."
    arguments:
      - {name: pairs, description: "A CTE with old_cells and new_cells."}
  - name: change_kind
    description: "Name the change from `old_cells` to `new_cells`."
    arguments:
      - {name: is_absent, description: "SQL for whether the new state is an absence."}
      - {name: is_start_known, description: "SQL for whether the row is known to be new."}
  - name: periods_overlap
    description: "Whether two rows' valid periods overlap. Open ends must be infinity."
    arguments:
      - {name: one, description: "A row's alias."}
      - {name: other, description: "The other row's alias."}
  - name: merge_periods
    description: "Merge the periods that meet or overlap on one axis, `valid` or `known`, among rows that agree in these columns."
    arguments:
      - {name: relation, description: "A CTE's name."}
      - {name: columns, description: "A list of column names."}
      - {name: axis, description: "`valid` or `known`."}
  - name: periods_between
    description: "The periods between consecutive values of `boundary`, for each value of a column."
    arguments:
      - {name: boundaries, description: "A CTE's name."}
      - {name: column, description: "A column's name."}
  - name: sealed_lines
    description: "The lines of every sealed file of one name, as text, each read by its own header."
    arguments:
      - {name: file_name, description: "The name, without `.csv`."}
      - {name: columns, description: "The columns that such a file may have."}
  - name: stage_rule_table
    description: "The body of a staging model, which reads and types every sealed file of one table."
    arguments:
      - {name: table_name, description: "A declared rule table."}
  - name: join_stated_row
    description: "Join a statement or version to the line that it came from."
    arguments:
      - {name: table_name, description: "A declared rule table."}
      - {name: alias, description: "The row's alias."}
      - {name: statement, description: "The alias of a row with rule_table, entry_number and source_line."}
  - name: current_versions
    description: "A table's versions as now known, with their values, for the gate."
    arguments:
      - {name: table_name, description: "A declared rule table."}
  - name: published_version
    description: "The version columns as the marts give them, with null for an open end."
    arguments:
      - {name: versions, description: "The alias of int_versions."}
  - name: rule_history
    description: "The body of a history mart."
    arguments:
      - {name: table_name, description: "A declared rule table."}
  - name: create_as_of
    description: "Create a table's as-of macro and its view of today."
    arguments:
      - {name: table_name, description: "A declared rule table."}
  - name: tick_at
    description: "The order book's tick at a price, from a row of product_terms."
    arguments:
      - {name: terms, description: "The alias of product_terms."}
      - {name: price, description: "SQL for a price."}
  - name: block_size_at
    description: "The minimum block size for a channel and term, from a row of product_terms."
    arguments:
      - {name: terms, description: "The alias of product_terms."}
      - {name: channel, description: "SQL for a channel."}
      - {name: term_months, description: "SQL for a term."}
  - name: is_trading_day
    description: "Whether Eurex opens on a day. Null for a weekday in a year that the calendar lacks."
    arguments:
      - {name: day, description: "SQL for a day."}
  - name: phase_at
    description: "The order book's phase at a time of day, from a row of product_terms."
    arguments:
      - {name: terms, description: "The alias of product_terms."}
      - {name: clock, description: "SQL for a time of day in Frankfurt."}
      - {name: is_trading_day, description: "SQL for whether Eurex opens that day."}
  - name: is_off_book_open_at
    description: "Whether off-book trading is open at a time of day, from a row of product_terms."
    arguments:
      - {name: terms, description: "The alias of product_terms."}
      - {name: clock, description: "SQL for a time of day in Frankfurt."}
      - {name: is_trading_day, description: "SQL for whether Eurex opens that day."}
  - name: last_day_close_at
    description: "The close on a last trading day, from a row of product_terms."
    arguments:
      - {name: terms, description: "The alias of product_terms."}
      - {name: day, description: "SQL for a day."}
  - name: exact
    description: "A caller's number as an exact decimal."
    arguments:
      - {name: number, description: "SQL for a number."}
  - name: interval_of
    description: "A struct of two limits, or null unless both are known and in order."
    arguments:
      - {name: lower, description: "SQL for the lower limit."}
      - {name: upper, description: "SQL for the upper limit."}
  - name: entry_rule_asked
    description: "The relation `governing`, which is the entry rule for the day, channel and instant asked."
    arguments:
      - {name: product_class, description: "SQL for a class."}
      - {name: member, description: "SQL for a group or product."}
  - name: unguard
    description: "Text without the apostrophe that keeps a spreadsheet from running it."
    arguments:
      - {name: text, description: "SQL for text."}
  - name: decimal_text
    description: "A decimal as text, without trailing zeros."
    arguments:
      - {name: number, description: "SQL for a number."}
  - name: cell_text
    description: "A declared column as text."
    arguments:
      - {name: alias, description: "The row's alias."}
      - {name: column, description: "A column's name."}
  - name: key_text
    description: "A row's key as text."
    arguments:
      - {name: alias, description: "The row's alias."}
      - {name: table_name, description: "A declared rule table."}
  - name: source_file
    description: "The path of a sealed file in the home."
    arguments:
      - {name: release_id, description: "SQL for the release."}
      - {name: rule_table, description: "SQL for the table's name."}
  - name: release_list
    description: "Distinct release IDs, sorted and joined by spaces."
    arguments:
      - {name: release_ids, description: "A list of SQL expressions."}
  - name: timeline_snapshots
    description: "Each statement beside its possible neighbours, once for each period of knowledge in which they stand still."
    arguments:
      - {name: statements, description: "A CTE of statements."}
  - name: outcome
    description: "How a trade fared under one rule, as an enum."
    arguments:
      - {name: name, description: "The outcome."}
  - name: verdict
    description: "An outcome as `pass`, `fail`, `unknown` or `not_applicable`."
    arguments:
      - {name: of_outcome, description: "SQL for an outcome."}
  - name: when_unknown
    description: "The branches of a `case` that word why a rule could not be judged."
    arguments:
      - {name: rule, description: "The rule, in words."}
