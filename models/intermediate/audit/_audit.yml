models:
  - name: int_given_values
    description: Each value that a release gives a product's rule, against which `verify` weighs an earlier version's pack.
