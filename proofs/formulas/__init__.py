"""Formulas as data, and the one printer that writes them as text, TeX or a line of the OEIS."""
