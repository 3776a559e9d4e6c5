"""What a plan owes beyond the port's rules. Each only narrows the problem that solvers see.

In order of rank: a berth cleared for a ship under way, pins, firm orders and notice, turns.
"""
