"""What users keep, in SQLite: working scenarios, saved ones, and the office's live plan."""
