"""Geometry in; scenes of lines and labels out, with no tie to the format they are written in."""
