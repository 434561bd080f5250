"""Solvers. In go bare numbers in N and mm; out come bare numbers. No clause, no verdict."""
