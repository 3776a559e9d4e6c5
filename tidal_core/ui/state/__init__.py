"""What a browser is working on, and the jobs that run for it."""
