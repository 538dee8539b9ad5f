# To attach a warehouse instead, delete this file.
packages:
  - local: ../..
