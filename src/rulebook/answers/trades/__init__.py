"""Judge trades by the rules in force when they were made."""
