"""Run the dbt project for a home."""
