"""What dispatchers do to the live plan, one logged step at a time."""
