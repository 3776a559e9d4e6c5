"""Speed, memory and plan quality. `python -m benchmarks` prints the tables in docs/benchmarks.md."""
