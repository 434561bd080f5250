"""A project in; its output folder out. Work is cut into jobs, run in parallel and cached."""
