"""A tide office's table to readings."""
