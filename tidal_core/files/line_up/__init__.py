"""A line-up spreadsheet to ships."""
