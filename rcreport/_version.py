"""The program's version, printed in every report and trace."""

__version__ = "0.2.1"
