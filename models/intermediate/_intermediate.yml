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
