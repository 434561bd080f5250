"""A pad footing: its pressures on the soil, its bottom bars, and their checks."""
