"""Open a built warehouse, and put its rows into text."""
