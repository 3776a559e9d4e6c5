"""xlsx, xls and ods, read within bounds of time and memory."""
