"""What the warehouse says about one product or group, and why."""
