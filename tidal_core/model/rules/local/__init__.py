"""A port's own written rules: whom each covers, and the times that it allows."""
