"""The sky as an observer had it: his site, his clock, and what he saw."""
