"""Jinja templates and stylesheets. They lay out, and never calculate."""
