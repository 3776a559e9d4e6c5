"""A port's berths from a table."""
