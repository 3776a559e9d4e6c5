"""Calls made into ships, which replace or update those of the port."""
