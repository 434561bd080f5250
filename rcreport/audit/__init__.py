"""A delivered folder read back. It is untrusted data: nothing in it is ever executed."""
