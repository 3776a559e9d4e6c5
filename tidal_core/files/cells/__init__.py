"""From any table file to cells of text, and from cells to numbers and times."""
