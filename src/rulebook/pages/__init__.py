"""What is written for others to open: the explorer and audit packs."""
