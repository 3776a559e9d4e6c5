"""Annealed ruin and recreate on a live timetable."""
