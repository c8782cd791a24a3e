"""Angles, numbers, logarithms, dates and formulae, read and written; files into rows."""
