"""The Python API: `reading` asks a warehouse, and `keeping` changes a home."""
