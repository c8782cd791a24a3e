"""Olbers's method by hand: a parabola from three places seen from the Earth."""
