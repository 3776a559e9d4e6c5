"""Speed, memory and plan quality. `python -m benchmarks` prints the documented tables."""
