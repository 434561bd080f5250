"""Frame buildings: loads down to the members, the static and the seismic analysis, and its controls."""
