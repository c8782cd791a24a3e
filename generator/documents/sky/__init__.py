"""Comets seen from the Earth: the report of an orbit, and its words."""
