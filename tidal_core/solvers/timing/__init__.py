"""When a ship can go, given the primitives and the ships already booked.

Written once: these functions run as plain Python on lists of rows, so that a first plan never waits
for a compiler, and inside numba kernels on the same rows as record arrays.
"""
