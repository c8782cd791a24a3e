"""Particular comets: their elements, their places, and orbits found from places."""
