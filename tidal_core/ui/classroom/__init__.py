"""The four parts of the lesson."""
