"""The page that `check --report` writes for a compliance officer."""
