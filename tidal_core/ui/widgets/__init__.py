"""Showing and asking things the same way on every page."""
