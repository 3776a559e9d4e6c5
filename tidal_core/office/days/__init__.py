"""What the passing of time does to the live plan."""
