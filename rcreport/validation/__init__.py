"""The solved cases that §10.2 asks of a program's producer, run on the user's own machine."""
