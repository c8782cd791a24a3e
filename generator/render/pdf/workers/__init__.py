"""Rendering in other processes."""
