"""A building's foundations, under the forces at the feet of its columns."""
