"""What users keep: the working scenario with its history, and saved scenarios, in SQLite."""
