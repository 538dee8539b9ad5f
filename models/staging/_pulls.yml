models:
  - name: stg_pulls
    description: The tables of each pull, with the dates that Eurex gave them.
