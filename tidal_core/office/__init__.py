"""The one live plan that an office shares, day after day."""
