"""The nightly mail: what changed since the last one, and what comes next."""
