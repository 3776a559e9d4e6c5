"""Third stage: minutes and metres, and whether they look like a tide."""
