"""What the engineer described, as frozen objects. Numbers are in N and mm and know their line."""
