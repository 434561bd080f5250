"""Beams and joists. `analysis` gives the envelopes, `layout` the sections along the member;
`flexure`, `web`, `rules` and `ends` hold one against the other at every change of either.
"""
