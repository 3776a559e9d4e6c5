"""Editable tables over parts of the scenario."""
