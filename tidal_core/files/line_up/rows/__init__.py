"""Each row read into an entry, and sorted into calls to plan and the rest."""
