"""`tipo: edificio`. Its groups are read in order, the later overriding the earlier key by key."""
