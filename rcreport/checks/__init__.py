"""The model in; traces and verdicts out. Mechanics finds a state, the clauses judge it."""
