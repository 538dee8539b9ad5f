"""Read a table of changes: one from a circular or a mail, or a desk's own sheet."""
