"""The model put into the port's words."""
