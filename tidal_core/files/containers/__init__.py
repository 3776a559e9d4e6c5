"""Any file to tables of text. What the cells mean is for the importers to find."""
