"""What lets numba run the timing, and kernels built on it."""
