"""Pull Eurex's T7 reference data, and seal it as one ledger entry."""
