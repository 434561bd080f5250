"""A one-way slab: analysed in plan, then checked as a straight strip along its axis."""
