"""The clauses of NTC 2018 and its Circolare, one module a topic: formulas, tables, rules."""


def ntc(clause: str, equation: str = "") -> str:
    return f"NTC 2018 §{clause}" + (f" [{equation}]" if equation else "")


def circolare(clause: str, equation: str = "") -> str:
    return f"Circ. 7/2019 §{clause}" + (f" [{equation}]" if equation else "")


def eurocode(clause: str) -> str:
    """EN 1992-1-1, used where the NTC gives no formula of its own."""
    return f"EN 1992-1-1 §{clause}"
