"""The user's files in; the model out, or every problem with its file, line and cause."""
