"""A module for each job: its fields, its samples, and the calls that it makes."""
