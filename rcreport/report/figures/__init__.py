"""Results in; scenes out. `svg` draws a scene with matplotlib."""
