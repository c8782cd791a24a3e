"""What an ephemeris says."""
