name: firm
profile: firm

flags:
  send_anonymous_usage_stats: false

vars:
  # The home that the package builds from. Without this variable it takes the shipped releases.
  rulebook_home: ../..

models:
  firm:
    +materialized: table
