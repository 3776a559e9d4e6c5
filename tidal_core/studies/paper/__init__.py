"""The paper's experiments, run on this port and held against its conclusions."""
