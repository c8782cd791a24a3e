"""Orbits found from what observers saw."""
