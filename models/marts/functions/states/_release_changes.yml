models:
  - name: release_changes
    description: >
      What one release or pull changed, on whatever days, as things stood when it was recorded. It has the columns of
      `learned`, and then `valid_to`, the day on which that difference gave way to another or to none.
