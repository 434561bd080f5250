"""What acts on a structure: its loads, and their combinations."""
