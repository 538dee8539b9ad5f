"""A bitemporal warehouse of Eurex's contract specifications."""

__version__ = "0.1.0"
