"""A section's resistances, stresses and detailing, traced. Mechanics finds a state, the clauses judge it."""
