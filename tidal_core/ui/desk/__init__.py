"""The Plan page beyond its figures: the chart's gestures, one ship, replanning and risk."""
