"""Results in; the relazione di calcolo out. Nothing here calculates: it reads the trace."""
