"""Each kind of element."""
