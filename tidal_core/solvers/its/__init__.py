"""The paper's improved tabu search."""
