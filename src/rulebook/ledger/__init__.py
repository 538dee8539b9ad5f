"""The ledger: its format, what may enter it, and how that is sealed and verified."""
