"""From Eurex's documents and data to drafts and pulls that are ready to seal."""
