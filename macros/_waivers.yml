macros:
  - name: waiver_names
    description: "Whether a waiver is about a finding, on whichever days."
    arguments:
      - {name: waiver, description: "A waiver's alias."}
      - {name: finding, description: "A finding's alias."}
