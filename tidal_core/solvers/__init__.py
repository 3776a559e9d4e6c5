"""From a scenario to a checked plan. `solve.solve` is the one way in."""
