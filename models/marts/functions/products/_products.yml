models:
  - name: renames
    description: The other IDs that each ID's product had before or took later, through any number of renames.
