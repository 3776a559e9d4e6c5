"""Which column holds each field, and how its cells are read."""
