"""A foundation beam: the soil under it, its flanges, and what a beam's checks need of both."""
