"""Tables of forces. In go the rows of a project, or a CSV or xlsx file; out come combinations."""
