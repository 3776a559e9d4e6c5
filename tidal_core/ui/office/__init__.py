"""What the pages show of the live plan."""
