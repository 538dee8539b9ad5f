"""The version of rulebook. The package's metadata is read from here too."""

__version__ = "0.1.0"
