"""First stage: a grid cut into titles, a header and rows."""
