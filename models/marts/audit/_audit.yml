models:
  - name: ledger_entries
    description: One row per ledger entry, pulls, withdrawals and sealed waivers included.
    columns:
      - {name: entry_number, data_type: integer, description: '{{ doc("entry_number") }}', data_tests: [unique]}
      - {name: action, data_type: varchar, description: '{{ doc("action") }}'}
      - {name: release_id, data_type: varchar, description: '{{ doc("own_release_id") }}'}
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
      - {name: recorded_by, data_type: varchar, description: '{{ doc("recorded_by") }}'}
      - {name: drafted_by, data_type: varchar, description: '{{ doc("drafted_by") }}'}
      - {name: approved_by, data_type: varchar, description: '{{ doc("approved_by") }}'}
      - {name: is_draft, data_type: boolean, description: '{{ doc("is_draft") }}'}

  - name: warehouse_version
    description: One row, by which rulebook knows a warehouse that another version built.
    columns:
      - {name: version, data_type: integer, description: It rises whenever a command comes to need a newer build.}

  - name: releases
    description: One row per release, with what ended it if anything has.
    columns:
      - {name: entry_number, data_type: integer, description: '{{ doc("entry_number") }}'}
      - {name: release_id, data_type: varchar, description: '{{ doc("own_release_id") }}', data_tests: [unique]}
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
      - {name: recorded_by, data_type: varchar, description: '{{ doc("recorded_by") }}'}
      - {name: drafted_by, data_type: varchar, description: '{{ doc("drafted_by") }}'}
      - {name: approved_by, data_type: varchar, description: '{{ doc("approved_by") }}'}
      - {name: is_draft, data_type: boolean, description: '{{ doc("is_draft") }}'}

  - name: documents
    description: One row per original document of a release or pull.
    columns:
      - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
      - {name: name, data_type: varchar, description: '{{ doc("document_name") }}'}
      - {name: sha256, data_type: varchar, description: '{{ doc("sha256") }}'}
      - {name: sealed_file, data_type: varchar, description: '{{ doc("sealed_file") }}'}
      - {name: size_bytes, data_type: bigint, description: '{{ doc("size_bytes") }}'}

  - name: findings
    description: One row per finding of the gate in this build, waived or not.
    columns:
      - {name: check_name, data_type: varchar, description: '{{ doc("check_name") }}'}
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: subject, data_type: varchar, description: '{{ doc("subject") }}',
         # dbt warns of any constraint under a materialization of ours, but create_table_as applies it.
         constraints: &required [{type: not_null, warn_unsupported: false}]}
      - {name: product_id, data_type: varchar, description: '{{ doc("product_id") }}'}
      - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
      - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
      - {name: release_id, data_type: varchar, description: '{{ doc("release_id") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}', constraints: *required}
      - {name: is_waived, data_type: boolean, description: '{{ doc("is_waived") }}', constraints: *required}
      - {name: rule_table, data_type: varchar, description: '{{ doc("rule_table") }}'}
      - {name: waived_because, data_type: varchar, description: '{{ doc("waived_because") }}'}
      - name: has_unsealed_waiver
        data_type: boolean
        description: Whether a waiver that covers it, or the unused one that it is about, is a line of `waivers.csv`.

  - name: waivers
    description: One row per waiver that this build applied.
    columns:
      - {name: check_name, data_type: varchar, description: '{{ doc("check_name") }}'}
      - {name: subject, data_type: varchar, description: '{{ doc("subject") }}'}
      - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
      - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
      - {name: is_used, data_type: boolean, description: '{{ doc("is_used") }}'}
      - {name: is_sealed, data_type: boolean, description: '{{ doc("is_sealed") }}'}
      - {name: approver, data_type: varchar, description: '{{ doc("approver") }}'}
      - {name: product_id, data_type: varchar, description: '{{ doc("waived_product") }}'}
      - {name: waiver_id, data_type: varchar, description: '{{ doc("waiver_id") }}'}
      - {name: recorded_at, data_type: timestamptz, description: '{{ doc("recorded_at") }}'}

  - name: sealed_waivers
    description: One row per waiver that was ever sealed, withdrawn or not.
    columns:
      - {name: waiver_id, data_type: varchar, description: '{{ doc("waiver_id") }}'}
      - {name: check_name, data_type: varchar, description: '{{ doc("check_name") }}'}
      - {name: subject, data_type: varchar, description: '{{ doc("subject") }}'}
      - {name: product_id, data_type: varchar, description: '{{ doc("waived_product") }}'}
      - {name: valid_from, data_type: date, description: '{{ doc("valid_from") }}'}
      - {name: valid_to, data_type: date, description: '{{ doc("valid_to") }}'}
      - {name: reason, data_type: varchar, description: '{{ doc("reason") }}'}
      - {name: approver, data_type: varchar, description: '{{ doc("approver") }}'}
      - {name: known_from, data_type: timestamptz, description: '{{ doc("known_from") }}'}
      - {name: known_to, data_type: timestamptz, description: '{{ doc("known_to") }}'}
      - {name: withdrawal_reason, data_type: varchar, description: '{{ doc("withdrawal_reason") }}'}
      - {name: drafted_by, data_type: varchar, description: '{{ doc("drafted_by") }}'}
