"""Second stage: what each column holds, and the readings as written."""
