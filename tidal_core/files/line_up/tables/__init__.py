"""A file cut into tables, each under its header."""
