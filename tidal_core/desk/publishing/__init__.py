"""A plan as it goes out: what lies ahead, and what has changed since the last."""
