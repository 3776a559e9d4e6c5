"""The Port page's widgets."""
