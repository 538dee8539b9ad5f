models:
  - name: ledger_entries
    description: One row per ledger entry, withdrawals included.
    columns:
      - {name: entry_number, data_type: integer, description: '{{ doc("entry_number") }}', data_tests: [unique]}
      - {name: action, data_type: varchar, description: '{{ doc("action") }}'}
      - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
      - {name: title, data_type: varchar, description: '{{ doc("title") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: effective, data_type: varchar, description: '{{ doc("effective") }}'}
      - {name: effective_from, data_type: date, description: '{{ doc("effective_from") }}'}
      - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
      - {name: published_on, data_type: date, description: '{{ doc("published_on") }}'}
      - {name: is_consolidated, data_type: boolean, description: '{{ doc("is_consolidated") }}'}
      - {name: replaces, data_type: varchar, description: '{{ doc("replaces") }}'}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
      - {name: recorded_at, data_type: timestamptz, description: '{{ doc("recorded_at") }}'}
      - {name: sealed_at, data_type: timestamptz, description: '{{ doc("sealed_at") }}'}
      - {name: is_backfilled, data_type: boolean, description: '{{ doc("is_backfilled") }}'}
      - {name: rule_tables, data_type: "varchar[]", description: '{{ doc("rule_tables") }}'}
      - {name: files_sha256, data_type: varchar, description: '{{ doc("files_sha256") }}'}
      - {name: entry_hash, data_type: varchar, description: '{{ doc("entry_hash") }}'}

  - name: releases
    description: One row per release, with what ended it if anything has.
    columns:
      - {name: entry_number, data_type: integer, description: '{{ doc("entry_number") }}'}
      - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}', data_tests: [unique]}
      - {name: title, data_type: varchar, description: '{{ doc("title") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("source") }}'}
      - {name: effective, data_type: varchar, description: '{{ doc("effective") }}'}
      - {name: effective_from, data_type: date, description: '{{ doc("effective_from") }}'}
      - {name: certain_from, data_type: date, description: '{{ doc("certain_from") }}'}
      - {name: published_on, data_type: date, description: '{{ doc("published_on") }}'}
      - {name: is_consolidated, data_type: boolean, description: '{{ doc("is_consolidated") }}'}
      - {name: replaces, data_type: varchar, description: '{{ doc("replaces") }}'}
      - {name: recorded_at, data_type: timestamptz, description: '{{ doc("recorded_at") }}'}
      - {name: sealed_at, data_type: timestamptz, description: '{{ doc("sealed_at") }}'}
      - {name: is_backfilled, data_type: boolean, description: '{{ doc("is_backfilled") }}'}
      - {name: rule_tables, data_type: "varchar[]", description: '{{ doc("rule_tables") }}'}
      - {name: files_sha256, data_type: varchar, description: '{{ doc("files_sha256") }}'}
      - {name: entry_hash, data_type: varchar, description: '{{ doc("entry_hash") }}'}
      - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
      - {name: replaced_by, data_type: varchar, description: '{{ doc("replaced_by") }}'}
      - {name: withdrawal_reason, data_type: varchar, description: '{{ doc("withdrawal_reason") }}'}

  - name: findings
    description: One row per finding of the gate in this build, waived or not.
    columns:
      - {name: check_name, data_type: varchar, description: '{{ doc("check_name") }}'}
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: subject, data_type: varchar, description: '{{ doc("subject") }}', constraints: [{type: not_null}]}
      - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
      - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
      - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
      - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}', constraints: [{type: not_null}]}
      - {name: is_waived, data_type: boolean, description: '{{ doc("is_waived") }}', constraints: [{type: not_null}]}
      - {name: rule_table, data_type: varchar, description: '{{ doc("rule_table") }}'}

  - name: waivers
    description: One row per waiver that this build applied.
    columns:
      - {name: check_name, data_type: varchar, description: '{{ doc("check_name") }}'}
      - {name: subject, data_type: varchar, description: '{{ doc("subject") }}'}
      - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
      - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
      - {name: is_used, data_type: boolean, description: '{{ doc("is_used") }}'}
