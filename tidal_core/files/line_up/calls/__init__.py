"""Rows to calls, and calls to the port's ships."""
