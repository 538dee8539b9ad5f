"""Publish the plain marts to PostgreSQL. Only this package needs psycopg."""
