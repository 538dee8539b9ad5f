"""Compare the warehouse with Eurex's product list, and draft the release that closes the gap."""
