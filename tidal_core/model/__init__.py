"""What a port, its ships and a plan are, and the rules that judge a plan."""
