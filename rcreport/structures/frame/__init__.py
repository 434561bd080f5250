"""Plane frames: one analysis, the forces it hands to each member, and the controls on it."""
