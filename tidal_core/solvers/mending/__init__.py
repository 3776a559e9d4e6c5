"""Work on a schedule without searching: make it valid, keep it steady, or say why not."""
