"""Read folders of tables: one release, a batch of releases, or a draft."""
