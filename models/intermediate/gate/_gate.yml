models:
  - name: gate_products
    description: Versions of products of every annex, as now known.
  - name: gate_thresholds
    description: Versions of premium threshold rows, as now known.
  - name: gate_group_markets
    description: Versions of groups' cash markets, as now known.
  - name: gate_hours
    description: Versions of groups' hours, with the first time that is out of order.
  - name: gate_group_links
    description: Each product, threshold row and fact of a group beside its group's markets and hours, for every day of its validity.
  - name: gate_product_pairs
    description: Versions of one product ID, in two tables, that are in force together.
  - name: gate_strike_bands
    description: Each cell of each strike grid, with any gap or overlap at its edges.
  - name: gate_strike_groups
    description: Each group's choice of strike grid, beside that grid, for every day of its validity.
  - name: gate_reprints
    description: Rows that a document shows as already in force, where we hold another.
  - name: gate_partial_rows
    description: Versions that a partial row opened, and whole rows with the held cells that their files' lack of columns emptied.
  - name: gate_steps
    description: Steps on a rule's timeline from one table's document to another's.
  - name: gate_amended_rows
    description: Rows that amend a product after its dated delisting.
  - name: gate_specs
    description: Versions of products' specifications, with the first time that is out of order and any missing step.
  - name: gate_facts
    description: Versions of facts and own rules, and the hours that a fact puts out of order.
  - name: gate_t7_products
    description: Versions of T7's products, as now known.
  - name: gate_t7_bands
    description: T7's tick rules and block sizes, with any gap or overlap and any word that we do not know.
  - name: gate_t7_hours
    description: Versions of T7's hours, with the first time that is out of order.
  - name: gate_t7_links
    description: Each product of each T7 table, with its oddities and whether the list of products has it.
  - name: gate_t7_agreement
    description: What a document says of a rule, beside what each later pull says.
  - name: gate_version_counts
    description: How many versions each table has, so that a suite can tell that it saw them all.
  - name: gate_results
    description: The rows that the Great Expectations suites reject. It fails if a suite crashed or saw no table.
    config:
      materialized: python_table
      post_hook: "{{ stop_on_problem() }}"
  - name: gate_waivers
    description: The waivers, typed, with whether each covers anything.
  - name: gate_findings
    description: Rejected rows merged into unbroken periods, with waivers applied. It survives a failed gate.
  - name: gate_passed
    description: Fails on any unwaived error. Every mart waits for it.
  - name: gate_docs
    description: >
      Each suite with its count of errors, warnings and waived findings. Building it writes Data Docs, which so agree
      with the gate. It runs whether or not the gate passes.
    config:
      materialized: python_table
