"""Releases that wait in seeds/drafts: write one, review it, and approve it."""
