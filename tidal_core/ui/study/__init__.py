"""Set a study up, run it in the background, and show what it found."""
