"""What the user gives: the port, its tide and its ships."""
