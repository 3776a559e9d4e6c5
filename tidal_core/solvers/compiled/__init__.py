"""Timing rules as numba kernels, shared by the searches."""
