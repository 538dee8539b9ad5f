"""The Great Expectations gate, which dbt runs before the marts."""
