"""Columns: the section, the moments that slenderness asks for, and each combination against them."""
