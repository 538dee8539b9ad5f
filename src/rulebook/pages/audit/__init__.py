"""Audit packs: write one, and verify one."""
