models:
  - name: rule_versions
    description: One row per version of any key of any rule table, absences included, with its values as text.
    data_tests:
      - versions_never_overlap:
          arguments:
            key: [rule_table, key]
    columns:
      - {name: rule_table, data_type: varchar, description: '{{ doc("rule_table") }}'}
      - {name: key, data_type: varchar, description: '{{ doc("key") }}'}
      - {name: is_absent, data_type: boolean, description: '{{ doc("is_absent") }}'}
      - {name: cells, data_type: "map(varchar,varchar)", description: '{{ doc("cells") }}'}
      - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
      - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
      - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
      - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
      - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
      - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
      - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
      - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
      - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}

  - name: absences_history
    description: One row per version in which a key is known to be absent, because it was struck or left out.
    columns:
      - {name: rule_table, data_type: varchar, description: '{{ doc("rule_table") }}'}
      - {name: key, data_type: varchar, description: '{{ doc("key") }}'}
      - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
      - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
      - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
      - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
      - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
      - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
      - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
      - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
      - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}

  - name: holidays
    description: One row per weekday on which Eurex is closed, from the `exchange_calendars` package.
    columns:
      - {name: holiday, data_type: date, description: '{{ doc("holiday") }}'}

  - name: statements
    description: One row per statement that a line of a release makes, even one that changes nothing. A pull is here only for the keys that differ from the pull before or after it.
    columns:
      - {name: rule_table, data_type: varchar, description: '{{ doc("rule_table") }}'}
      - {name: key, data_type: varchar, description: '{{ doc("key") }}'}
      - {name: kind, data_type: varchar, description: '{{ doc("kind") }}'}
      - {name: change, data_type: varchar, description: '{{ doc("change") }}'}
      - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
      - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
      - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
      - {name: entry_number, data_type: integer, description: '{{ doc("entry_number") }}'}
      - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
      - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
      - {name: row_hash, data_type: uhugeint, description: '{{ doc("row_hash") }}'}
      - {name: note, data_type: varchar, description: '{{ doc("note") }}'}
      - {name: cells, data_type: "map(varchar,varchar)", description: '{{ doc("cells") }}'}

  - name: omissions
    description: One row per key that a consolidated release leaves out, or that a pull lacks and its neighbour has.
    columns:
      - {name: rule_table, data_type: varchar, description: '{{ doc("rule_table") }}'}
      - {name: key, data_type: varchar, description: '{{ doc("key") }}'}
      - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
      - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
      - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
      - {name: entry_number, data_type: integer, description: '{{ doc("entry_number") }}'}
      - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}

  - name: cell_sources_history
    description: One row per cell of a version that a partial row opened, with the release that gave the cell. Every cell of any other version is from that version's release.
    columns:
      - {name: rule_table, data_type: varchar, description: '{{ doc("rule_table") }}'}
      - {name: key, data_type: varchar, description: '{{ doc("key") }}'}
      - {name: field, data_type: varchar, description: '{{ doc("field") }}'}
      - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
      - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
      - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
      - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
      - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
      - {name: source_file, data_type: varchar, description: '{{ doc("source_file") }}'}
      - {name: source_line, data_type: integer, description: '{{ doc("source_line") }}'}
      - {name: is_start_known, data_type: boolean, description: '{{ doc("is_start_known") }}'}
      - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}

  - name: doubts_history
    description: One row per cell and rectangle of the two times in which it is contested. A table's first key column stands for the row itself.
    columns:
      - {name: rule_table, data_type: varchar, description: '{{ doc("rule_table") }}'}
      - {name: key, data_type: varchar, description: '{{ doc("key") }}'}
      - {name: field, data_type: varchar, description: '{{ doc("field") }}'}
      - {name: value, data_type: varchar, description: '{{ doc("value") }}'}
      - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
      - {name: other_value, data_type: varchar, description: '{{ doc("other_value") }}'}
      - {name: other_release_id, data_type: varchar, description: '{{ doc("other_release_id") }}'}
      - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
      - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
      - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
      - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}

  - name: pulls
    description: One row per table of a pull.
    columns:
      - {name: entry_number, data_type: integer, description: '{{ doc("entry_number") }}'}
      - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
      - {name: rule_table, data_type: varchar, description: '{{ doc("rule_table") }}'}
      - {name: held_on, data_type: date, description: '{{ doc("held_on") }}'}
      - {name: row_count, data_type: integer, description: '{{ doc("row_count") }}'}
      - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
      - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}

  - name: pull_periods
    description: One row per table of a pull and rectangle of the two times in which it is the latest pull of that table.
    columns:
      - {name: rule_table, data_type: varchar, description: '{{ doc("rule_table") }}'}
      - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
      - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
      - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
      - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
      - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}

  - name: subjects
    description: One row per product or group that was ever on record, for `find`.
    columns:
      - {name: id, data_type: varchar, description: '{{ doc("id") }}'}
      - {name: kind, data_type: varchar, description: '{{ doc("subject_kind") }}'}
      - {name: name, data_type: varchar, description: '{{ doc("name") }}'}
      - {name: product_type, data_type: varchar, description: '{{ doc("product_type") }}'}
      - {name: group_id, data_type: varchar, description: '{{ doc("group_id") }}'}
      - {name: product_isin, data_type: varchar, description: '{{ doc("product_isin") }}'}
      - {name: underlying_isin, data_type: varchar, description: '{{ doc("underlying_isin") }}'}
      - {name: isins, data_type: varchar, description: '{{ doc("isins") }}'}
      - {name: words, data_type: varchar, description: '{{ doc("words") }}'}
      - {name: formerly, data_type: varchar, description: '{{ doc("formerly") }}'}
      - {name: markets, data_type: varchar, description: '{{ doc("markets") }}'}
