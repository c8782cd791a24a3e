"""The fast path, on WeasyPrint's boxes, fonts and streams. Nothing else touches them.

They are not its public API, so `self_check` tries this folder before each use.
"""
