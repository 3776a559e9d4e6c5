"""A plan as files that people print, mail and open in Excel."""
