"""A Lagrangian lower bound: price ships and the channel, then plan each berth alone."""
