"""What every stage shares: homes, errors, times, the declaration and safe writing."""
