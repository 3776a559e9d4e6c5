"""Cells of text to words, numbers, dates, clock times and zones, for every reader."""
