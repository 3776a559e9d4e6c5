"""What if: traffic, sweeps and the risk of delay."""
