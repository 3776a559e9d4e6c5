"""A line-up to ships, by way of `tables`, `columns`, `rows`, `calls`, `fleet` and `doubts`."""
