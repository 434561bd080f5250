"""One analysis, what it hands to each member, and the order in which they are designed."""
