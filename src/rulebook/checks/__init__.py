"""What the gate checks, as plain data. `build.gate` runs it."""
