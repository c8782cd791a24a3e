"""Published figures with their sources, and the sample files."""
