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
  - name: is_contested
    description: "Whether any of a key's fields is contested on the day asked."
  - name: lapse_day
    description: "The day from which a pull may be silent on a row's key."
  - name: generate_schema_name
    description: "Use a model's schema as written, without dbt's prefix."
  - name: after_gate
    description: "Make a mart wait for the gate."
  - name: stop_on_problem
    description: "A hook that raises what a Python model put in its `problem` column."
  - name: union_in_pairs
    description: "The union of one select for each item, in a form that DuckDB 1.4 can run from a stored view or macro."
    arguments:
      - {name: items, description: "What the call block is given, in turn."}
  - name: declaration
    description: "One part of the files in declarations/."
    arguments:
      - {name: part, description: "A top-level key, such as `rule_tables` or `rules`."}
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
  - name: pulled_tables
    description: "The names of the tables that pulls fill."
  - name: declared_fields
    description: "A relation of every table's fields, with their places and the size of its key."
  - name: translated
    description: "A word, as another word. Null for one that is not among them."
  - name: field_changes
    description: "One row per field in which `old_cells` and `new_cells` differ."
    arguments:
      - {name: pairs, description: "A CTE with old_cells and new_cells."}
  - name: change_kind
    description: "Name the change from `old_cells` to `new_cells`."
    arguments:
      - {name: is_absent, description: "SQL for whether the new state is an absence."}
      - {name: is_start_known, description: "SQL for whether the row is known to be new."}
      - {name: had_row, description: "SQL for whether there was a row before."}
      - {name: has_row, description: "SQL for whether there is one now."}
  - name: join_cell_source
    description: "Joins changed fields to the release that gave each, where a partial row opened the version."
  - name: field_steps
    description: "Each field that differs between a key's successive versions, with the release that dates or reveals it."
  - name: first_disorder
    description: "The first two times of some sequences that are out of order, in words."
  - name: periods_overlap
    description: "Whether two rows' valid periods overlap. Open ends must be infinity."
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
  - name: shared_period
    description: "The two columns of the period that two rows share on an axis."
  - name: cut_by_knowledge
    description: "Rows, cut at every instant at which one with the same value of a column starts or ends."
  - name: overlay
    description: "The rectangles in which a key's facts stand still, each with the sorted list of their IDs. `facts` has key_id, fact_id and the two periods."
  - name: unite
    description: "The union of each key's rectangles, which must not overlap, in as few cuts of valid time as it takes."
  - name: threshold_columns
    description: "The cells of a threshold row that give ticks."
  - name: positive
    description: "A number, or null if it is not above zero."
  - name: tick_bounds
    description: "The tick, the finest tick and the coarsest tick that a list of possible ticks gives."
  - name: join_stated_row
    description: "Joins a statement to its sealed line: typed if a table is named, and otherwise as text."
    arguments:
      - {name: alias, description: "The row's alias."}
      - {name: statement, description: "The alias of a row with rule_table, entry_number and source_line."}
      - {name: table_name, description: "A declared rule table."}
      - {name: among, description: "A relation to read in place of int_release_rows."}
  - name: typed_rows
    description: "A table's typed rows for some states or versions, with partial rows completed."
  - name: current_versions
    description: "A table's versions as now known, with their values, for the gate."
    arguments:
      - {name: table_name, description: "A declared rule table."}
  - name: published_periods
    description: "The two periods as a mart gives them, with null for an open end."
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
  - name: holds_price
    description: "Whether a band of ticks holds a price."
  - name: holds_expiry
    description: "Whether a band of block sizes holds the least term or rank that an expiry can have."
  - name: block_size_at
    description: "The smallest or largest block size that an expiry can have."
  - name: is_calendar_open
    description: "Whether Eurex's own calendar has a day open. Null outside its years."
  - name: is_trading_day
    description: "Whether a product trades on a day, given its row of product_closures, if any."
  - name: phase_at
    description: "The order book's phase at a time of day, from a row of product_terms."
    arguments:
      - {name: terms, description: "The alias of product_terms."}
      - {name: clock, description: "SQL for a time of day in Frankfurt."}
      - {name: is_trading_day, description: "SQL for whether Eurex opens that day."}
      - {name: closure, description: "The alias of the product's closure on that day."}
  - name: is_open_at
    description: "Whether a time is within some hours of a listed product."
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
  - name: term_columns
    description: "The columns of product_terms."
  - name: terms_of
    description: "The columns of product_terms, from a row of product_rules_history."
  - name: sealed_lines
    description: "The lines of every sealed file of one name, as text, each read by its own header."
    arguments:
      - {name: file_name, description: "The name, without `.csv`."}
      - {name: columns, description: "The columns that such a file may have."}
  - name: stage_rule_table
    description: "The body of a staging model, which reads and types every sealed file of one table."
    arguments:
      - {name: table_name, description: "A declared rule table."}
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
  - name: cell_texts
    description: "A typed row as a list of text, which is much quicker to make than a map."
  - name: lane
    description: "A number for an instrument and the channel whose bands it takes."
  - name: cells_of
    description: "A typed row as a map of text."
  - name: source_file
    description: "The path of a sealed file in the home."
    arguments:
      - {name: release_id, description: "SQL for the release."}
      - {name: rule_table, description: "SQL for the table's name."}
  - name: release_list
    description: "Distinct release IDs, sorted and joined by spaces."
    arguments:
      - {name: release_ids, description: "A list of SQL expressions."}
  - name: folded
    description: "Text without case, accents or punctuation."
  - name: timeline_blocks
    description: "The CTEs `numbered`, with each statement's block and the window functions given by name, and `links`, for each block that has more than anchors."
    arguments:
      - {name: statements, description: "A CTE of statements."}
  - name: links_of
    description: "Each member of a block with the day of the next, for each period of knowledge."
  - name: successions
    description: "Each statement that wins its date, with the winner before it, at each time of knowledge."
  - name: rectangles
    description: "Each opening of a key, ended at the next."
  - name: outcome
    description: "How a trade fared under one rule, as an enum."
    arguments:
      - {name: name, description: "The outcome."}
  - name: known_instant
    description: "The instant that a `known_at` argument stands for."
  - name: let
    description: "Binds each keyword's value once, as a struct that the call's body reads."
  - name: looked_up
    description: "A struct of the named lists of the product in the argument `product_id`."
  - name: held_items
    description: "The items of a product's list that hold on the day asked."
  - name: with_hours
    description: "Gives the call's body a product's hours and whether its day is a trading day."
  - name: expiry_place
    description: "The range of ranks, and the last trading day, of an expiry in a list."
  - name: expiry_list
    description: "An aggregate of listed expiries, in order."
  - name: only_block_size
    description: "The block size, if only one is possible for a range of ranks."
  - name: before_model
    description: Runs a model's pre-hooks.
  - name: after_model
    description: Runs a model's post-hooks, applies its grants and commits.
  - name: drop_existing
    description: "The statement that drops the model's table or view, if the database has one."
  - name: comment_on
    description: "Persists a relation's description, and those of the model's columns."
  - name: is_package
    description: "Whether the project is a package of another."
  - name: home_folder
    description: "The folder of the home that is built."
  - name: ref
    description: "dbt's `ref`, held to this project's own models."
  - name: stored_name
    description: "A relation's name for SQL that is stored in a view or macro."
  - name: macro_ref
    description: "A reference to one of our DuckDB macros, for stored SQL."
  - name: table_ref
    description: "A reference to the macros' own copy of a mart, for stored SQL."
  - name: price_bounds
    description: "A band's bounds, as the two columns price_above and price_up_to."
  - name: sql_text
    description: "Text as a SQL literal."
  - name: declared_rules
    description: The declared rules, with their defaults.
  - name: rule_names
    description: The names of the rules that have a column.
  - name: origin_of
    description: Which source a rule table belongs to.
  - name: fact_tables
    description: The tables that have a row for each rule.
  - name: of_annex
    description: What is declared of the annex that lists a type of product.
  - name: rectangle
    description: The four columns of a rectangle in the two times.
  - name: holds_on
    description: Whether a rectangle covers a day, at some time when another is known.
  - name: known_during
    description: Whether a row is known throughout a period that none of its own bounds falls inside.
  - name: range_text
    description: A smallest and a largest value, in words.
  - name: doubt_text
    description: A doubt, in words.
  - name: season_of
    description: Whether a day is in Frankfurt's `summer` or `winter` time.
  - name: start_in
    description: When trading starts in a season.
  - name: in_season
    description: The columns of product_rules that depend on the season, for one season.
  - name: standing_of
    description: '`contested`, `confirmed` or `carried`.'
  - name: judged_cell
    description: The columns of a cell on a day, with its standing.
  - name: is_confirmed
    description: Whether the evidence bears a value out on a day.
  - {name: rows_of, description: "The rows of a table whose product or key is in a list that a macro was given."}
  - {name: judged_rules, description: The five rules that a trade is judged by.}
  - {name: verdict, description: One of the four verdicts.}
  - {name: explained, description: "Why a trade did not pass one rule, in words."}
  - {name: broken, description: "A rule that a trade failed, with the release that it broke."}
  - {name: unless_skipped, description: "The outcome of a rule that was not asked for, or of a trade that has a fault."}
  - {name: trade_columns, description: The columns that a caller's table of trades must have.}
  - {name: limit_columns, description: The columns that product_periods works out for judge_trades.}
  - {name: judged_period_columns, description: The columns of a period that judge_trades reads.}
  - {name: minutes_after, description: "A time some minutes later, and at most midnight."}
  - {name: months_begun, description: "The months between two days, where a part of one counts."}
  - {name: one_of, description: "Text as one of some words, in any case."}
  - {name: finest_of, description: The tick that every one of some ticks is a multiple of.}
  - {name: is_on_ticks, description: "Whether a price is on all of a band's possible ticks, or on none."}
  - {name: in_batches, description: Has a model written for one range of product IDs at a time.}
  - {name: this_batch, description: The rows of a relation that belong to the batch that is being written.}
  - {name: write_table, description: "The statements that make a model's table, whole or in batches."}
  - {name: batch_cuts, description: The IDs at which one batch ends and the next starts.}
  - {name: cells_named, description: "The table and column of each cell that a rule names."}
  - {name: rule_type, description: "A rule's SQL type."}
  - {name: is_pulled, description: "Whether a rule table is filled by pulls."}
  - {name: first_text, description: "The first of a row's texts, at some places, that is not null."}
  - {name: value_of, description: "A rule's value, from the text of its cell."}
  - {name: group_tables, description: "The names of the tables whose rows are about groups."}
  - {name: in_our_words, description: "One of T7's words as ours, or null."}
  - {name: seasons, description: "Each summer and winter, as a select."}
  - {name: unless_known, description: "Rows, for as long as no other row of the same event is known."}
  - {name: statement_columns, description: "The typed columns of a rule statement."}
  - {name: precedence, description: "A source's place among the statements of one day."}
  - {name: not_on_record, description: "The columns of the statement that opens a timeline."}
  - {name: by_precedence, description: "The order in which a rule's statements apply."}
  - {name: in_order, description: "A timeline's statements, numbered in that order."}
  - {name: runs, description: "Each run of statements with one value, and its rectangle."}
  - {name: pull_statements, description: "The statements of pulls that can matter to a timeline."}
  - {name: bands_type, description: "The type of a list of bands."}
  - {name: band, description: "One band of ticks or of block sizes."}
  - {name: long_term_bands, description: "The later bands that a size for long terms gives."}
  - {name: all_bands, description: "A rule's whole list of bands, from its first size and the later ones."}
  - {name: bands_text, description: "A list of bands, in words."}
  - {name: value_text, description: "A value from a timeline, in words."}
  - {name: band_rules, description: "The rules that rule_values shows for some later bands."}
  - {name: bands_of_sets, description: "Each band of each set of ticks or block sizes, in both readings."}
  - {name: verdict_rules, description: "The rules whose evidence each part of a verdict rests on."}
  - {name: is_same_value, description: "Whether two statements about a rule say the same, if in other words."}
