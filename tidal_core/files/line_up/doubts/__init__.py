"""Whatever the layout, the result must look like a line-up."""
