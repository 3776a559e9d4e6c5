"""All that a solver sees of a port: options, windows, separations, room and pools."""
