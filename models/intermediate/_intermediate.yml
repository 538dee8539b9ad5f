models:
  - name: int_ledger_entries
    description: The ledger's entries, typed.
  - name: int_releases
    description: Each release, with the period of knowledge in which it counts.
  - name: int_release_rows
    description: Every line of every rule table, as a key, a mark and a hash of its values.
  - name: int_statements
    description: What each release says that a key is from a date, numbered in order of precedence.
  - name: int_openings
    description: The statements that open a version, with the periods of knowledge in which they do.
  - name: int_versions
    description: Every version of every key, as a rectangle in valid time and transaction time.
  - name: int_overlaid_cells
    description: Each cell of the state that a partial row leaves, with the statement that gave it.
  - name: int_overlaid_states
    description: The whole state that a partial row leaves, at each time of knowledge.
  - name: int_states
    description: The whole state that each statement leaves its key in.
  - name: int_settled_windows
    description: The day from which a version of a window is surely in force, at each time of knowledge.
  - name: int_settled_versions
    description: Every version, cut in transaction time where a repeat ended the doubt about its date.
  - name: int_doubts
    description: The rectangles in which a cell is contested.
  - name: int_pull_successions
    description: Which pull each pull follows, at each time of knowledge.
  - name: int_pull_periods
    description: The rectangles in which each pull is the latest of its table.
  - name: int_pulled_rows
    description: The rows that differ between a pull and the one that it follows, as each of the two states them.
  - name: int_pull_neighbours
    description: The days for which each pull is the nearest before or after.
  - name: int_cohorts
    description: Each product's listing and group, for saying whom a change to a group misses.
